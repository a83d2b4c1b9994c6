// Tells what a tool has made from what somebody has written.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { filesUnder, foldersUpFrom, isSourceFile } from "./files.ts";

/** Only tools write to folders of these names. */
const TOOL_FOLDERS = [
  ".next",
  ".nuxt",
  ".output",
  ".svelte-kit",
  ".astro",
  ".angular",
  ".vercel",
  ".wrangler",
  ".turbo",
  ".cache",
  ".yarn",
];
/** At the top of a package, folders of these names usually hold output. They may hold source too. */
const OUTPUT_FOLDERS = ["dist", "build", "out", "coverage"];
const CONFIGS = ["tsconfig.json", "jsconfig.json", "deno.json", "deno.jsonc"];

/** A test for the paths under `root` that git ignores, or that are in a folder of output. */
export function generatedTest(root: string): (path: string) => boolean {
  const ignored = ignoredByGit(root);
  const known = new Map([[root, false]]);
  function isGenerated(path: string): boolean {
    if (!known.has(path)) {
      known.set(
        path,
        isGenerated(dirname(path)) || ignored.has(path) ||
          isOutputFolder(path, root),
      );
    }
    return known.get(path)!;
  }
  return (path) => foldersUpFrom(path).includes(root) && isGenerated(path);
}

export function isOutputFolder(path: string, root: string): boolean {
  const [name, parent] = [basename(path), dirname(path)];
  if (TOOL_FOLDERS.includes(name)) return true;
  if (!OUTPUT_FOLDERS.includes(name)) return false;
  const isAtTop = parent === root ||
    ["package.json", ...CONFIGS].some((file) => existsSync(join(parent, file)));
  return isAtTop &&
    !filesUnder(path, (_, { isLink }) => !isLink).some(isNeverOutput);
}

/** A compiler writes JavaScript and declarations, and no TypeScript or config. */
function isNeverOutput(file: string): boolean {
  return CONFIGS.includes(basename(file)) ||
    isSourceFile(file) && /tsx?$/.test(file);
}

function ignoredByGit(folder: string): Set<string> {
  const args = [
    "ls-files",
    "-z",
    "--others",
    "--ignored",
    "--exclude-standard",
    "--directory",
  ];
  const { status, stdout } = spawnSync("git", args, {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return new Set(
    (status === 0 ? stdout.split("\0") : []).map((path) =>
      resolve(folder, path)
    ),
  );
}
