// Writes the declarations of the core that the plugin carries, for a Deno project whose
// own copy it cannot read. Run it after a change to the core's types.
import { writeFileSync } from "node:fs";
import { relative, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const root = fileURLToPath(new URL("../../", import.meta.url));
export const TARGET = root + "lint/deno/core_declarations.ts";

/** The declaration file of each source file, by its path from the root. */
function emitDeclarations() {
  const texts = new Map();
  ts.createProgram([root + "mod.ts"], {
    strict: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    declaration: true,
    emitDeclarationOnly: true,
    removeComments: true,
    newLine: ts.NewLineKind.LineFeed,
    types: [],
  }).emit(
    undefined,
    (path, text) => texts.set(relative(root, path).replaceAll(sep, "/"), text),
  );
  return texts;
}

export function carriedSource() {
  const texts = emitDeclarations();
  // Most of the machinery is in no public type.
  const needed = new Set(["mod.d.ts"]);
  for (const path of needed) {
    for (
      const { fileName } of ts.preProcessFile(texts.get(path)).importedFiles
    ) {
      const { pathname } = new URL(fileName, "file:///" + path);
      needed.add(pathname.slice(1).replace(/\.ts$/, ".d.ts"));
    }
  }
  const entries = [...needed].sort().map((path) =>
    `  "${path}": \`${texts.get(path).replace(/[`\\]|\$\{/g, "\\$&")}\`,\n`
  );
  return `// The declarations of @fallible/core, as \`scripts/carry_core.mjs\` writes them.
// deno-fmt-ignore-file
export const CORE_DECLARATIONS: Record<string, string> = {
${entries.join("")}};
`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  writeFileSync(TARGET, carriedSource());
}
