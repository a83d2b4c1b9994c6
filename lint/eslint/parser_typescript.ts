// Finds the copy of TypeScript that ESLint's parser uses.
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import type TS from "typescript";

let parsersTypeScript: typeof TS | undefined;

/**
 * The copy of TypeScript that parsed `file`. Any other, ours included, numbers
 * its kinds of node differently, and would find almost nothing.
 */
export function typeScriptOf(file: TS.SourceFile): typeof TS {
  function parsed(
    candidate: Partial<typeof TS> | undefined,
  ): candidate is typeof TS {
    if (!candidate || !Object.hasOwn(candidate, "createSourceFile")) {
      return false;
    }
    return candidate.createSourceFile!("", "", file.languageVersion)
      .constructor === file.constructor;
  }
  if (!parsed(parsersTypeScript)) {
    const { cache } = createRequire(join(process.cwd(), "index.js"));
    parsersTypeScript = Object.entries(cache)
      .filter(([path]) => /(typescript|tsserverlibrary)\.js$/.test(path))
      .map(([, module]) => module?.exports)
      .find(parsed);
  }
  if (parsersTypeScript) return parsersTypeScript;
  throw new Error(
    "Cannot run fallible/must-use: the TypeScript that the parser uses was not found. Run the fallible-lint command instead",
  );
}
