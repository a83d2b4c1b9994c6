// Makes the projects that the benchmarks run on.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const here = (path) =>
  fileURLToPath(new URL("../" + path, import.meta.url));
export const read = (path) => fs.readFileSync(here(path), "utf8");
export const median = (numbers) =>
  numbers.sort((a, b) => a - b)[numbers.length >> 1];
export const linesIn = (files) =>
  files.map(([, text]) => text).join("").split("\n").length;

/** `count` folders that each hold `files`. */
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

export function makeProject(files) {
  const app = fs.mkdtempSync(join(tmpdir(), "fallible-lint-bench-"));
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
