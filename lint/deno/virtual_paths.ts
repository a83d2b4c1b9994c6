// Makes up paths for the modules that Deno keeps outside the project, since the compiler
// knows a module only by its path.
import { join, resolve } from "node:path";
import ts from "../libraries/typescript.ts";
import { toCompilerPath } from "../projects/files.ts";

/** The folder of all made-up paths. Nothing is written there. */
export const VIRTUAL = toCompilerPath(resolve("/.fallible-lint"));

/** The compiler tells a file's language by its ending, which a URL may lack. */
export function remotePathOf(url: string, ending: string): string {
  return `${VIRTUAL}/${encodeURIComponent(url)}${ending}`;
}

/** Lets the compiler follow the `exports` of a package in Deno's cache, as if it were installed. */
export function resolveAsInstalled(
  specifier: string,
  { name, folder }: { name: string; folder: string },
  options: ts.CompilerOptions,
): ts.ResolvedModuleFull | undefined {
  const installed = `${VIRTUAL}/node_modules/${name}`;
  const realpath = (path: string) =>
    path.startsWith(installed)
      ? toCompilerPath(join(folder, path.slice(installed.length)))
      : path;
  return ts.resolveModuleName(specifier, VIRTUAL + "/importer.ts", options, {
    fileExists: (path) => ts.sys.fileExists(realpath(path)),
    readFile: (path) => ts.sys.readFile(realpath(path)),
    realpath,
  }).resolvedModule;
}
