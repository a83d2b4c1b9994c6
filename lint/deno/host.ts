// Has the compiler follow imports as Deno does.
import type ts from "typescript";

/**
 * There are two resolvers. The commands ask `deno info`, but a plugin may not start a
 * program, so the plugin's resolver works the answers out from the disk.
 */
export interface Resolver {
  /** `file` is the parsed importer, if the specifier is written in one. */
  resolve(
    specifier: string,
    importer: string,
    file?: ts.SourceFile,
  ): ts.ResolvedModuleFull | undefined;
  /** The text of a module that has a made-up path. */
  textOf(path: string): string | undefined;
}

/** Changes `host` so that it asks `resolver`, and returns it. */
export function withResolver(
  host: ts.CompilerHost,
  resolver: Resolver,
): ts.CompilerHost {
  const { readFile } = host;
  host.readFile = (path) => resolver.textOf(path) ?? readFile(path);
  host.resolveModuleNameLiterals = (
    literals,
    importer,
    _reference,
    _options,
    file,
  ) =>
    literals.map(({ text }) => ({
      resolvedModule: resolver.resolve(text, importer, file),
    }));
  return host;
}
