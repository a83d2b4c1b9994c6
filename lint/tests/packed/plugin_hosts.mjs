// Runs `deno lint` and oxlint with the plugin, and reads their findings.
import assert from "node:assert/strict";
import { join, relative, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { DENO, root, run } from "../support.mjs";
import { newEnvironment } from "./registry.mjs";

export const OXLINT = [
  process.execPath,
  join(root, "lint/node_modules/oxlint/bin/oxlint"),
];
export const OXLINTRC = {
  jsPlugins: ["@fallible/lint/plugin"],
  rules: { "fallible/must-use": "error" },
};
export const WITH_PLUGIN = { lint: { plugins: ["jsr:@fallible/lint/plugin"] } };

const inOrder = (findings) =>
  findings.sort((a, b) =>
    a.file.localeCompare(b.file) || a.line - b.line || a.column - b.column
  );

export const placesIn = (findings) =>
  findings.map(({ file, line, column }) => `${file}:${line}:${column}`);

export const linesOf = (findings) =>
  findings.map(({ file, line }) => `${file}:${line}`).sort();

/** The lines of `files` that end in `// lost`, as {@linkcode linesOf} gives them. */
export function markedIn(files) {
  return Object.entries(files).flatMap(([file, text]) =>
    String(text).split("\n").flatMap((line, index) =>
      line.endsWith("// lost") ? `${file}:${index + 1}` : []
    )
  ).sort();
}

export async function denoLint(
  folder,
  { env = newEnvironment() } = {},
) {
  const { stdout, stderr } = await run(
    folder,
    [DENO, "lint", "--json"],
    env,
  );
  assert(stdout, stderr);
  const { diagnostics, errors } = JSON.parse(stdout);
  assert.deepEqual(errors, []);
  return inOrder(
    diagnostics.filter(({ code }) => code === "fallible/must-use").map((
      { filename, range: { start }, message },
    ) => ({
      file: relative(folder, fileURLToPath(filename)).replaceAll(sep, "/"),
      line: start.line,
      column: start.col + 1,
      message,
    })),
  );
}

export async function oxlint(folder, ...args) {
  const { stdout, stderr } = await run(folder, [
    ...OXLINT,
    "--format=json",
    ...args,
  ]);
  assert(stdout.startsWith("{"), stdout + stderr);
  const { diagnostics } = JSON.parse(stdout);
  // A throw in a plugin has no code.
  assert.deepEqual(
    diagnostics.filter(({ code, message }) => !code && /plugin/i.test(message)),
    [],
  );
  return inOrder(
    diagnostics.filter(({ code }) => code === "fallible(must-use)").map((
      { filename, labels: [{ span }], message },
    ) => ({
      file: filename.replaceAll(sep, "/"),
      line: span.line,
      column: span.column,
      message,
    })),
  );
}
