// Fails if a minified, gzipped bundle is over its budget.
import process from "node:process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const bundles = [
  ["ok and err", 'export { ok, err } from "./mod.ts"', 3000],
  ["everything", 'export * from "./mod.ts"', 8000],
  ["neverthrow's ok and err", 'export { ok, err } from "neverthrow"'],
];

for (const [name, contents, budget] of bundles) {
  const { outputFiles: [bundle] } = buildSync({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  const bytes = gzipSync(bundle.contents, { level: 9 }).length;
  console.log(`${name}: ${bytes} B` + (budget ? ` of ${budget} B` : ""));
  if (bytes > budget) process.exitCode = 1;
}
