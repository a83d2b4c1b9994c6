// Takes a release out of git history.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";

export const root = fileURLToPath(new URL("../../", import.meta.url));

/** An empty folder, which goes when the test `t` ends. */
export function scratch(t) {
  const folder = mkdtempSync(join(tmpdir(), "fallible-release-"));
  t.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The source under test. Set `TODAY` to a commit to see what the checks find in that. */
export function todaysSource(t) {
  return process.env.TODAY ? checkOut(t, process.env.TODAY) : root;
}

/** A scratch folder with the files of `commit`. */
export function checkOut(t, commit) {
  const folder = scratch(t);
  const archive = join(folder, "release.tar");
  execFileSync("git", ["archive", "--output", archive, commit], { cwd: root });
  execFileSync("tar", ["-xf", archive], { cwd: folder });
  rmSync(archive);
  symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
  return folder;
}

/** The release's tests, examples and manual, around today's source. */
export function withTodaysSource(t, { commit, leftOut, edits }) {
  const folder = checkOut(t, commit);
  const sourceIn = (path) =>
    readdirSync(path).filter((name) =>
      name.endsWith(".ts") || name === "internal"
    );
  for (const name of [...sourceIn(folder), ...Object.keys(leftOut)]) {
    rmSync(join(folder, name), { recursive: true });
  }
  for (const name of sourceIn(root)) {
    cpSync(join(root, name), join(folder, name), { recursive: true });
  }
  for (const [file, text, replacement] of edits) {
    const path = join(folder, file);
    const before = readFileSync(path, "utf8");
    assert(before.includes(text), `${file} of ${commit} does not hold ${text}`);
    writeFileSync(path, before.replaceAll(text, () => replacement));
  }
  return folder;
}

/** Imports the package whose source is in `folder`. */
export function load(folder) {
  const [{ text }] = buildSync({
    entryPoints: [join(folder, "mod.ts")],
    bundle: true,
    format: "esm",
    write: false,
  }).outputFiles;
  return import(
    "data:text/javascript," +
      encodeURIComponent(text + "\n//# sourceURL=bundle.js")
  );
}
