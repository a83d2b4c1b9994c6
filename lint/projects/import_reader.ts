// Tells where the imports of a file lead under a config, without compiling anything.
import { remembered } from "../compilers/compiler.ts";
import ts from "../libraries/typescript.ts";
import type { Config } from "./project.ts";

/** Where each import leads, by its specifier. An import that leads nowhere is left out. */
type Imports = ReadonlyMap<string, { path: string; isOwnCode: boolean }>;

const knownUnder = remembered((_: Config) => new Map<string, Imports>());

/** Each file is read once for each config. */
export function importsOf(file: string, config: Config): Imports {
  const known = knownUnder(config);
  if (!known.has(file)) known.set(file, readImports(file, config));
  return known.get(file)!;
}

function readImports(file: string, { options }: Config): Imports {
  const text = ts.sys.readFile(file) ?? "";
  const { importedFiles } = ts.preProcessFile(text, true, true);
  const mode = ts.getImpliedNodeFormatForFile(file, undefined, ts.sys, options);
  return new Map(importedFiles.flatMap(({ fileName: specifier }) => {
    const { resolvedModule: found } = ts.resolveModuleName(
      specifier,
      file,
      options,
      ts.sys,
      undefined,
      undefined,
      mode,
    );
    if (!found) return [];
    const isOwnCode = !found.isExternalLibraryImport;
    return [[specifier, { path: found.resolvedFileName, isOwnCode }] as const];
  }));
}
