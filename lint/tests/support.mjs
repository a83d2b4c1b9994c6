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
import { CHECKS } from "../dist/checks/all.js";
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

export { CASES };
export const MESSAGES = Object.fromEntries(
  CHECKS.map(({ id, message }) => [id, message]),
);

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
