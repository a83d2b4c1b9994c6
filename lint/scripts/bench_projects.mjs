// Makes the projects that the benchmarks run on.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** @typedef {string[][]} Files The name and the text of each file. */

/** @param {string} path */
export const here = (path) =>
  fileURLToPath(new URL("../" + path, import.meta.url));
/** @param {string} path */
export const read = (path) => fs.readFileSync(here(path), "utf8");
/** @param {number[]} numbers */
export const median = (numbers) =>
  numbers.sort((a, b) => a - b)[numbers.length >> 1];
/** @param {Files} files */
export const linesIn = (files) =>
  files.map(([, text]) => text).join("").split("\n").length;

/**
 * `count` folders that each hold `files`.
 *
 * @param {number} count
 * @param {Files} files
 */
export function copies(count, files) {
  return Array.from({ length: count }).flatMap((_, index) =>
    files.map(([name, text]) => [`copy${index}/${name}`, text])
  );
}

export const ownSource = [
  ...fs.readdirSync(here("..")),
  ...fs.readdirSync(here("../internal"), { recursive: true })
    .map((name) => `internal/${name}`),
].filter((name) => name.endsWith(".ts"))
  .map((name) => [name, read(`../${name}`)]);

/** @param {Files} files */
export function makeProject(files) {
  const app = fs.mkdtempSync(join(tmpdir(), "fallible-lint-bench-"));
  /** @type {(from: string, to: string) => void} */
  const install = (from, to) =>
    fs.cpSync(here(from), join(app, "node_modules", to), { recursive: true });
  install("../package.json", "@fallible/core/package.json");
  install("../dist", "@fallible/core/dist");
  install("../node_modules/zod", "zod");
  install("../node_modules/neverthrow", "neverthrow");
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2022",
    skipLibCheck: true,
    allowImportingTsExtensions: true,
  };
  const configs = [
    ["package.json", '{ "type": "module" }'],
    ["tsconfig.json", JSON.stringify({ compilerOptions })],
  ];
  for (const [name, text] of [...configs, ...files]) {
    fs.mkdirSync(dirname(join(app, name)), { recursive: true });
    fs.writeFileSync(join(app, name), text);
  }
  return app;
}
