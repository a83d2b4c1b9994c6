// Finds the imports that give no types. Every Result that comes through such an import is
// `any`, and goes unseen.
import type TS from "typescript";
import type { Context } from "./context.ts";

/** Whether a specifier names this library, under any registry or alias. */
export function isOurSpecifier(specifier: string): boolean {
  return /(^|[:/@])fallible($|[/@]|__core)/.test(specifier) &&
    !isAsset(specifier);
}

const ASSET_ENDINGS = `
  css scss sass less styl svg png jpg jpeg gif webp avif ico bmp woff woff2 ttf otf eot
  mp3 mp4 wav webm ogg pdf txt md mdx html json jsonc yaml yml toml csv xml sql graphql
  gql wasm node vue svelte astro`.trim().split(/\s+/);

/** Whether a specifier names a file that a bundler loads, and no module of code. */
export function isAsset(specifier: string): boolean {
  const [path, query] = specifier.split("?") as [string, string?];
  const isFile = path.includes("/") &&
    ASSET_ENDINGS.includes(path.split(".").at(-1)!);
  return isFile || query !== undefined && !/^https?:/.test(path);
}

/** The specifiers of the imports and re-exports in `file` that give no types. */
export function unresolvedImports(
  { ts, types }: Context,
  file: TS.SourceFile,
): TS.StringLiteralLike[] {
  return specifiersOf(ts, file).filter((specifier) => {
    const declaration = types.declarationAt(specifier);
    // `declare module "name";` resolves, but to `any`.
    return !declaration ||
      ts.isModuleDeclaration(declaration) && !declaration.body;
  });
}

/** The specifiers of the imports and re-exports in `file` that bring in a name. */
export function specifiersOf(
  ts: typeof TS,
  file: TS.SourceFile,
): TS.StringLiteralLike[] {
  // The compiler's own list has `import()` and `require` too. It is in no
  // published type, but has been the same since long before version 5.
  const { imports } = file as TS.SourceFile & {
    imports: TS.StringLiteralLike[];
  };
  return imports.filter((specifier) => {
    const isForEffect = ts.isImportDeclaration(specifier.parent) &&
      !specifier.parent.importClause;
    const isWritten = specifier.pos >= 0;
    return isWritten && !isForEffect;
  });
}
