// Deno's own declarations, for a plugin, which may not run `deno types`. On npm they have
// an alias, since TypeScript would add `@types/deno` to the user's own programs.
import { fileURLToPath } from "node:url";
// Deno downloads a package only if something imports it.
// deno-lint-ignore no-import-prefix
import "npm:@types/deno@2.7.0/package.json" with { type: "json" };

export function denoTypesPath(): string {
  return fileURLToPath(import.meta.resolve("npm:@types/deno@2.7.0/index.d.ts"));
}
