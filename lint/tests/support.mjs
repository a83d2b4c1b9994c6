// Makes scratch projects, runs commands in them, and reads what those print.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, sep } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { MESSAGES, OPTION_MESSAGES } from "../dist/checks/messages.js";
import { CASES } from "./cases.mjs";

export { BUN, DENO, npmCommand, TSC } from "../../scripts/programs.mjs";

export const root = fileURLToPath(new URL("../../", import.meta.url));

// The temporary folder is a link on macOS, and may have a shortened name on Windows.
const scratch = mkdtempSync(
  join(realpathSync.native(tmpdir()), "fallible lint "),
);
process.on("exit", () => rmSync(scratch, { recursive: true }));

/** Writes `files` into `folder`, by default a new one. An object becomes JSON. */
export function project(files, folder = mkdtempSync(join(scratch, "app-"))) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(
      join(folder, name),
      typeof content === "string" ? content : JSON.stringify(content),
    );
  }
  return folder;
}

/** Each file's text and each link's target under `folder`, by path. */
export function snapshotOf(folder) {
  return Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => {
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) return [entry.name, readlinkSync(path)];
      return [
        entry.name,
        entry.isDirectory() ? snapshotOf(path) : readFileSync(path, "utf8"),
      ];
    }),
  );
}

/** It does not block, since a test may be serving a registry meanwhile. */
export function run(cwd, [command, ...args], env = {}) {
  const options = {
    cwd,
    env: { ...process.env, NO_COLOR: "1", ...env },
    timeout: 240_000,
    maxBuffer: 2 ** 28,
  };
  return new Promise((resolve, reject) => {
    execFile(
      command,
      args,
      options,
      (error, stdout, stderr) => {
        // A command that was killed, or never started, has no exit code.
        if (error && typeof error.code !== "number") reject(error);
        else resolve({ code: error?.code ?? 0, stdout, stderr });
      },
    );
  });
}

export const ONE_MISTAKE =
  'import { err } from "@fallible/core";\n  err("lost");\n';

export { CASES, MESSAGES };

/** Asserts that `findings`, each `[line, message]`, are those that the cases mark. */
export function assertCases(findings) {
  const kindOf = (message) =>
    Object.keys(MESSAGES).find((kind) =>
      [MESSAGES[kind], OPTION_MESSAGES[kind]].includes(message)
    ) ?? message;
  const lines = CASES.split("\n");
  const marked = lines.flatMap((text, index) =>
    /; \/\/ \w+$/.test(text) ? [`${index + 1} ${text}`] : []
  );
  const found = findings.map(([line, message]) =>
    `${line} ${lines[line - 1].replace(/ \/\/ \w+$/, "")} // ${kindOf(message)}`
  );
  assert.deepEqual(found, marked);
}

/** As {@linkcode assertCases}, for a run of the command. */
export function assertCommandCases({ code, stdout, stderr }) {
  assert.equal(code, 1, stderr);
  assertCases(
    stdout.trim().split("\n").map((line) =>
      /^cases\.ts:(\d+):\d+ (.*)$/.exec(line).slice(1)
    ),
  );
}

export function assertCannotCheck({ code, stderr }, reason) {
  assert.match(stderr, reason);
  assert.equal(code, 2);
}

/** The places that a run of the command printed, with forward slashes on any system. */
export function placesOf({ stdout }) {
  return stdout.split("\n").filter(Boolean).map((line) =>
    line.split(" ")[0].replaceAll(sep, "/")
  );
}
