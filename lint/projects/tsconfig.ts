// Projects that a `tsconfig.json` or `jsconfig.json` describes, or that nothing does.
import { dirname, resolve } from "node:path";
import ts from "../libraries/typescript.ts";
import { inProcess } from "../compilers/in_process.ts";
import { isJavaScriptFile } from "./files.ts";
import { treeTest } from "./glob.ts";
import { createHost } from "./host.ts";
import {
  CannotCheck,
  type Config,
  DEFAULT_OPTIONS,
  readConfig,
  type Recipe,
  REQUIRED_OPTIONS,
  type Selection,
  textOf,
} from "./project.ts";

/**
 * The compiler's errors for an `extends` that cannot be read. Other errors are ignored,
 * since an option that our compiler does not know may be right for the user's.
 */
const MISSING_BASE = [5083, 6053];
/**
 * The compiler's error for a value that it does not know, such as a `lib` that is newer than
 * itself.
 */
const UNKNOWN_VALUE = 6046;

/** Before version 6, every installed `@types` package counted by default. */
const DEFAULTS = { types: ["*"] };

type Parsed = Pick<
  ts.ParsedCommandLine,
  "fileNames" | "options" | "projectReferences" | "raw"
>;

/** The config at `path`, and all that it refers to. Each is read once, into `known`. */
export function readTsconfigs(
  path: string,
  known: Map<string, Config[]>,
): Config[] {
  if (known.has(path)) return known.get(path)!;
  const bases = new Map<string, ts.ExtendedConfigCacheEntry>();
  const parsed = ts.parseJsonConfigFileContent(
    readConfig(path),
    ts.sys,
    dirname(path),
    undefined,
    path,
    undefined,
    undefined,
    bases,
  );
  const fatal = parsed.errors.find((error) =>
    MISSING_BASE.includes(error.code)
  );
  if (fatal) throw new CannotCheck(`${path}: ${textOf(fatal)}`);
  // A reference may lead back here.
  known.set(path, []);
  const referred = (parsed.projectReferences ?? []).flatMap((reference) =>
    readTsconfigs(resolve(ts.resolveProjectReferencePath(reference)), known)
  );
  const own = configOf(dirname(path), {
    ...parsed,
    options: withKnownValues(parsed),
  }, [path, ...bases.keys()]);
  // A config that only refers to others has no options to speak of.
  const all = parsed.fileNames.length > 0
    ? [own, ...referred]
    : [...referred, own];
  known.set(path, [...new Set(all)]);
  return known.get(path)!;
}

/**
 * The options, with the compiler's newest `lib`, `target` or `module` in place of one that
 * it does not know.
 */
function withKnownValues(
  { options, errors }: ts.ParsedCommandLine,
): ts.CompilerOptions {
  const isUnknown = (name: string) =>
    errors.some((error) =>
      error.code === UNKNOWN_VALUE && textOf(error).includes(`'--${name}'`)
    );
  const known = { ...options };
  if (isUnknown("lib")) {
    known.lib = [...options.lib?.filter(Boolean) ?? [], "lib.esnext.d.ts"];
  }
  if (isUnknown("target")) known.target = ts.ScriptTarget.ESNext;
  if (isUnknown("module") || isUnknown("moduleResolution")) {
    known.module = ts.ModuleKind.Preserve;
    known.moduleResolution = ts.ModuleResolutionKind.Bundler;
  }
  return known;
}

/** The config for files under `folder` that have no config of their own. It lists no files. */
export function looseConfig(folder: string): Config {
  return configOf(folder, { fileNames: [], options: DEFAULT_OPTIONS }, []);
}

function configOf(folder: string, parsed: Parsed, definedIn: string[]): Config {
  const [configPath] = definedIn;
  const { fileNames, options: own, projectReferences = [], raw } = parsed;
  const listed = new Set(fileNames.map((name) => resolve(name)));
  const excluded = [raw?.exclude, own.outDir, own.declarationDir].flat()
    .filter((pattern) => pattern && typeof pattern === "string")
    .map((pattern) => treeTest(folder, pattern.replace("${configDir}", ".")));

  function rootsOf({ files, foreign }: Selection): string[] {
    return [
      ...new Set([
        ...[...listed].filter((file) => !foreign?.has(file)),
        ...files,
      ]),
    ];
  }

  function optionsForScripts({ files }: Selection): ts.CompilerOptions {
    const hasOtherScript = files.some((file) =>
      !listed.has(file) && isJavaScriptFile(file)
    );
    return hasOtherScript ? { allowJs: true } : {};
  }

  function recipeFor(
    selection: Selection,
    required = REQUIRED_OPTIONS,
  ): Recipe {
    const options = {
      ...DEFAULTS,
      ...own,
      ...required,
      ...optionsForScripts(selection),
    };
    return { rootNames: rootsOf(selection), options, projectReferences };
  }

  return {
    kind: "typescript",
    aliases: Object.keys(own.paths ?? {}),
    definedIn,
    folder,
    listed,
    options: own,
    includes: (file) => listed.has(file),
    excludes: (file) =>
      !listed.has(file) && excluded.some((fits) => fits(file)),
    recipeFor,
    load(selection, changes) {
      // A compile error counts only if the user's own settings give it.
      const recipe = recipeFor(selection, changes && { noEmit: true });
      const host = createHost(recipe.options, changes);
      const program = ts.createProgram({ ...recipe, host });
      return { program, compilation: inProcess(ts, program), warnings: [] };
    },
    nativeRequest: (selection) =>
      configPath === undefined ? undefined : {
        configPath,
        rootNames: rootsOf(selection),
        defaults: DEFAULTS,
        overrides: { ...REQUIRED_OPTIONS, ...optionsForScripts(selection) },
      },
  };
}
