// Projects that a `deno.json` describes, or that Deno runs without one.
import { dirname, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { inProcess } from "../compilers/in_process.ts";
import ts from "../libraries/typescript.ts";
import { isSourceFile, isWithin, shown } from "../projects/files.ts";
import { createHost } from "../projects/host.ts";
import {
  type Changes,
  type Config,
  DEFAULT_OPTIONS,
  REQUIRED_OPTIONS,
} from "../projects/project.ts";
import { runDeno } from "./command.ts";
import { graphOf } from "./graph.ts";
import { DENO_TYPES, GraphResolver } from "./graph_resolver.ts";
import { withResolver } from "./host.ts";
import {
  type DenoOptions,
  type DenoSettings,
  exclusionTest,
} from "./settings.ts";

let denoTypes: string | undefined;

/** Returns Deno's own declarations, and throws if there is no `deno` command. */
export function readDenoTypes(cwd: string): string {
  // The references in the declarations point to their own parts, or to a default library
  // that our `lib` replaces. So they are removed.
  return denoTypes ??= runDeno(["types"], cwd).replace(
    /^\/\/\/ <reference .*/gm,
    "",
  );
}

/** Without `settings`, this is the config for files under `folder` that have no `deno.json`. */
export function denoConfig(folder: string, settings?: DenoSettings): Config {
  const tests = settings
    ? [settings.root, settings.own].map(exclusionTest)
    : [];
  const excludes = (file: string) => tests.some((test) => test(file));
  const isHidden = (file: string) =>
    relative(folder, file).split(sep).some((name) => name.startsWith("."));
  const imports = Object.entries({
    ...settings?.root.json.imports,
    ...settings?.own.json.imports,
  });
  return {
    kind: "deno",
    aliases: imports.filter(([, target]) => target.startsWith(".")).map((
      [name],
    ) => name.replace(/\/$/, "/*")),
    definedIn: settings ? [settings.own.path, settings.root.path] : [],
    folder,
    includes: (file) =>
      settings !== undefined && isSourceFile(file) && isWithin(file, folder) &&
      !isHidden(file) && !excludes(file),
    excludes,
    listed: new Set(),
    options: compilerOptionsOf(settings),
    own: ownOptionsOf(settings),
    load: ({ files }, changes) => load(files, settings, changes),
  };
}

/** Deno is strict unless a config says otherwise. A member's options replace those of its workspace. */
function ownOptionsOf(settings: DenoSettings | undefined): DenoOptions {
  return {
    strict: true,
    ...settings?.root.json.compilerOptions,
    ...settings?.own.json.compilerOptions,
  };
}

export function compilerOptionsOf(
  settings: DenoSettings | undefined,
): ts.CompilerOptions {
  const {
    lib = [],
    noUncheckedIndexedAccess = false,
    checkJs = false,
    jsx,
    jsxImportSource,
  } = ownOptionsOf(settings);
  return {
    ...DEFAULT_OPTIONS,
    ...REQUIRED_OPTIONS,
    noUncheckedIndexedAccess,
    ...checkJs && { checkJs },
    // Every file is a module to Deno.
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: [],
    lib: ["esnext", ...lib.filter((name) => name.startsWith("dom"))].map((
      name,
    ) => `lib.${name}.d.ts`),
    ...jsxImportSource &&
      {
        jsxImportSource,
        jsx: jsx === "react-jsxdev"
          ? ts.JsxEmit.ReactJSXDev
          : ts.JsxEmit.ReactJSX,
      },
  };
}

/** The modules that `compilerOptions.types` adds, as specifiers that hold anywhere. */
export function typesOf(settings: DenoSettings | undefined): string[] {
  return [...new Set(settings ? [settings.root, settings.own] : [])].flatMap((
    { path, json },
  ) =>
    (json.compilerOptions?.types ?? []).map((name) =>
      name.startsWith(".")
        ? pathToFileURL(resolve(dirname(path), name)).href
        : name
    )
  );
}

function load(
  files: string[],
  settings: DenoSettings | undefined,
  changes: Changes | undefined,
): ReturnType<Config["load"]> {
  const options = compilerOptionsOf(settings);
  const types = typesOf(settings);
  const graph = graphOf(files, [
    ...types,
    ...changes ? [changes.newImport] : [],
  ], settings);
  const home = settings?.own.path ?? files[0]!;
  const resolver = new GraphResolver(
    graph,
    readDenoTypes(dirname(home)),
    options,
  );
  const typeFiles = types.map((name) =>
    resolver.resolve(name, home)?.resolvedFileName
  );
  const program = ts.createProgram(
    [DENO_TYPES, ...typeFiles.filter((file) => file !== undefined), ...files],
    options,
    withResolver(createHost(options, changes), resolver),
  );

  const missing = types.filter((_, index) => !typeFiles[index]);
  const withJsx = files.find((file) => /\.[jt]sx$/.test(file));
  const runtime = `${options.jsxImportSource}/jsx${
    options.jsx === ts.JsxEmit.ReactJSXDev ? "-dev" : ""
  }-runtime`;
  if (
    options.jsxImportSource && withJsx && !resolver.resolve(runtime, withJsx)
  ) missing.push(runtime);
  return {
    program,
    compilation: inProcess(ts, program, ownOptionsOf(settings)),
    warnings: missing.map((name) =>
      `${shown(home)} names "${name}", which does not resolve to types`
    ),
    explain: (specifier, importer) => resolver.explain(specifier, importer),
  };
}
