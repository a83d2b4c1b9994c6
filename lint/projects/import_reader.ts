// Tells where the imports of a file lead under a config, without compiling anything.
import ts from "../libraries/typescript.ts";
import type { ImportsOf } from "./owner.ts";
import type { Config } from "./project.ts";

type Imports = ReturnType<ImportsOf>;

/** The function that it gives reads each file once for each config. */
export function newImportReader(): ImportsOf {
  const known = new Map<Config, Map<string, Imports>>();
  return (file, config) => {
    if (!known.has(config)) known.set(config, new Map());
    const byFile = known.get(config)!;
    if (!byFile.has(file)) byFile.set(file, readImports(file, config));
    return byFile.get(file)!;
  };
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
