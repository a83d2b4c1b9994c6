// Writes the manual's samples into a project that has the packed package and the real
// libraries.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { blocksOf, pagesOf } from "../support/manual.mjs";

export const inRepository = (path) =>
  fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const deno = inRepository("node_modules/.bin/deno");
export const modules = inRepository("tests/libraries/node_modules");
export const installed = join(modules, "@fallible/core");

export const app = mkdtempSync(join(tmpdir(), "fallible-manual-"));
after(() => rmSync(app, { recursive: true }));
symlinkSync(modules, join(app, "node_modules"));
cpSync(inRepository("tests/libraries/package.json"), join(app, "package.json"));

/** Writes a sample, and its JavaScript for the tools that take no TypeScript. */
export function write(path, code) {
  const file = join(app, path);
  mkdirSync(join(file, ".."), { recursive: true });
  writeFileSync(file, code);
  const isForJest = code.includes("@jest/globals");
  const built =
    transformSync(code, { loader: "ts", format: isForJest ? "cjs" : "esm" })
      .code;
  writeFileSync(file.replace(/ts$/, isForJest ? "cjs" : "mjs"), built);
  return path;
}

/**
 * A block may name its file in its first line, so that others can import it. One that is
 * marked `ignore` needs a name, and a test that knows how to run it.
 */
export const samples = pagesOf(installed).flatMap((page) =>
  blocksOf(join(installed, page)).flatMap(({ kind, code }, index, blocks) => {
    if (!kind.startsWith("ts")) return [];
    const name = /^\/\/ ([\w.]+\.ts)\n/.exec(code)?.[1];
    if (!name && kind !== "ts") {
      throw new Error(`Nothing runs a block of ${page}`);
    }
    const path = join(
      page.slice(0, -".md".length),
      name ?? `block_${index + 1}.ts`,
    );
    const next = blocks[index + 1];
    return {
      file: write(path, code),
      runsAlone: kind === "ts",
      isForDeno: /Deno\.|deno\.worker|new Worker/.test(code),
      output: name && next?.kind === "text" ? next.code : undefined,
    };
  })
);
