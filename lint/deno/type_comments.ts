// Reads the comments by which Deno code names the declarations of a JavaScript module.
import { remembered } from "../compilers/compiler.ts";
import ts from "../libraries/typescript.ts";

const ON_IMPORT = /^\/[/*]\s*@(?:ts|deno)-types\s*=\s*["']?([^"'\s]+)/;
const ON_MODULE =
  /^\/[/*]\s*@ts-self-types\s*=\s*["']([^"']+)|^\/\/\/\s*<reference\s+types\s*=\s*["']([^"']+)/;

function commentsAt(text: string, offset: number): string[] {
  return (ts.getLeadingCommentRanges(text, offset) ?? []).map(({ pos, end }) =>
    text.slice(pos, end)
  );
}

/** What each `// @ts-types="…"` of `file` names, by the specifier of the import below it. */
export const importedTypesOf = remembered(
  ({ statements, text }: ts.SourceFile) => {
    const types = new Map<string, string>();
    for (const statement of statements) {
      if (
        !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement)
      ) continue;
      const { moduleSpecifier, pos } = statement;
      const named = ON_IMPORT.exec(commentsAt(text, pos).at(-1) ?? "")?.[1];
      if (named && moduleSpecifier && ts.isStringLiteral(moduleSpecifier)) {
        types.set(moduleSpecifier.text, named);
      }
    }
    return types;
  },
);

/** The declarations that a JavaScript module names as its own, in a comment at its top. */
export function ownTypesIn(text: string): string | undefined {
  return commentsAt(text, 0).flatMap((comment) =>
    ON_MODULE.exec(comment)?.slice(1) ?? []
  ).find(Boolean);
}
