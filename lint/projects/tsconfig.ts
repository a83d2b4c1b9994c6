// Projects that a `tsconfig.json` or `jsconfig.json` describes, or that nothing does.
import { dirname, resolve } from "node:path";
import { inProcess } from "../compilers/in_process.ts";
import ts from "../libraries/typescript.ts";
import {
  COMPONENT_ENDINGS,
  isComponentFile,
  isJavaScriptFile,
  toCompilerPath,
} from "./files.ts";
import { treeTest } from "./glob.ts";
import { createHost } from "./host.ts";
import {
  type Config,
  DEFAULT_OPTIONS,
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
/** The codes of syntax errors lie below this number. */
const SYNTAX_ERRORS_END = 2000;

/** Before version 6, every installed `@types` package counted by default. */
const DEFAULTS = { types: ["*"] };

type Parsed = Pick<
  ts.ParsedCommandLine,
  "fileNames" | "options" | "projectReferences" | "raw"
>;

/** With these, a config's `include` lists components too, as it does for their own tools. */
const COMPONENTS = COMPONENT_ENDINGS.map((extension) => ({
  extension,
  isMixedContent: true,
  scriptKind: ts.ScriptKind.Deferred,
}));

/**
 * The config at `path`, and all that it refers to. Each is read once, into `known`.
 * A config that cannot be read is in the list too, with its `fault`.
 */
export function readTsconfigs(
  path: string,
  known: Map<string, Config[]>,
  host: ts.ParseConfigHost = ts.sys,
): Config[] {
  if (known.has(path)) return known.get(path)!;
  const { own, references } = readTsconfig(path, host);
  // A reference may lead back here.
  known.set(path, []);
  const referred = references.flatMap((reference) =>
    readTsconfigs(
      resolve(ts.resolveProjectReferencePath(reference)),
      known,
      host,
    )
  );
  // A config that only refers to others has no options to speak of.
  const all = own.listed.size > 0 ? [own, ...referred] : [...referred, own];
  known.set(path, [...new Set(all)]);
  return known.get(path)!;
}

function readTsconfig(
  path: string,
  host: ts.ParseConfigHost,
): { own: Config; references: readonly ts.ProjectReference[] } {
  const folder = dirname(path);
  const broken = (text: string) => ({
    own: {
      ...looseConfig(folder),
      fault: { text: `${path}: ${text}`, isFatal: true },
    },
    references: [],
  });
  const { config: json, error } = ts.readConfigFile(
    toCompilerPath(path),
    host.readFile,
  );
  if (error) return broken(textOf(error));
  const bases = new Map<string, ts.ExtendedConfigCacheEntry>();
  const parsed = ts.parseJsonConfigFileContent(
    json,
    host,
    folder,
    undefined,
    path,
    undefined,
    COMPONENTS,
    bases,
  );
  const missing = parsed.errors.find(({ code }) => MISSING_BASE.includes(code));
  if (missing) return broken(textOf(missing));

  // The compiler goes on without a base that has a syntax error.
  const typo = parsed.errors.find(({ code, file }) =>
    file && code < SYNTAX_ERRORS_END
  );
  const fault = typo &&
    { text: `${typo.file!.fileName}: ${textOf(typo)}`, isFatal: false };
  const options = withKnownValues(parsed);
  return {
    own: {
      ...configOf(folder, { ...parsed, options }, [path, ...bases.keys()]),
      fault,
    },
    references: parsed.projectReferences ?? [],
  };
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
        ...[...listed].filter((file) =>
          !foreign?.has(file) && !isComponentFile(file)
        ),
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
    own,
    includes: (file) => listed.has(file),
    excludes: (file) =>
      !listed.has(file) && excluded.some((fits) => fits(file)),
    recipeFor,
    load(selection, changes) {
      // A compile error counts only if the user's own settings give it.
      const recipe = recipeFor(selection, changes && { noEmit: true });
      const host = createHost(recipe.options, changes);
      const program = ts.createProgram({ ...recipe, host });
      return {
        program,
        compilation: inProcess(ts, program, own),
        warnings: [],
      };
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
