// Reads a `deno.json`, and the `deno.json` of the workspace that it is a member of.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { OwnOptions } from "../compilers/compiler.ts";
import { foldersUpFrom } from "../projects/files.ts";
import { globTest, treeTest } from "../projects/glob.ts";
import { readConfig } from "../projects/project.ts";

export const DENO_CONFIGS = ["deno.json", "deno.jsonc"];

export interface ImportMap {
  imports?: Record<string, string>;
  scopes?: Record<string, Record<string, string>>;
}

/** The versions that the members of a workspace share, and ask for with `catalog:`. */
export interface Catalogs {
  catalog?: Record<string, string>;
  catalogs?: Record<string, Record<string, string>>;
}

export interface DenoOptions extends OwnOptions {
  lib?: string[];
  types?: string[];
  jsx?: string;
  jsxImportSource?: string;
  noUncheckedIndexedAccess?: boolean;
}

interface DenoJson extends ImportMap, Catalogs {
  name?: string;
  version?: string;
  unstable?: string[];
  exports?: string | Record<string, string>;
  importMap?: string;
  links?: string[];
  workspace?: string[] | { members?: string[] };
  exclude?: string[];
  lint?: { exclude?: string[] };
  lock?: boolean | string | { path?: string; frozen?: boolean };
  vendor?: boolean;
  nodeModulesDir?: boolean | string;
  compilerOptions?: DenoOptions;
}

export interface DenoFile {
  readonly path: string;
  readonly json: DenoJson;
}

export interface DenoSettings {
  readonly own: DenoFile;
  /**
   * The workspace's config, or else `own`. This config decides on the lockfile and
   * `node_modules`.
   */
  readonly root: DenoFile;
}

export function denoConfigIn(folder: string): string | undefined {
  return DENO_CONFIGS.map((name) => join(folder, name)).find((path) =>
    existsSync(path)
  );
}

export function readDenoSettings(path: string): DenoSettings {
  const own = { path, json: readConfig(path) };
  for (const folder of foldersUpFrom(dirname(path)).slice(1)) {
    const above = denoConfigIn(folder);
    const root = above && { path: above, json: readConfig(above) };
    if (root && hasMember(root, dirname(path))) return { own, root };
  }
  return { own, root: own };
}

/** The patterns for the folders of a workspace's members. */
export function membersOf({ json: { workspace } }: DenoFile): string[] {
  return Array.isArray(workspace) ? workspace : workspace?.members ?? [];
}

function hasMember(root: DenoFile, folder: string): boolean {
  return membersOf(root).some((member) =>
    globTest(dirname(root.path), member)(folder)
  );
}

/** A test for the files that a config excludes. Of its patterns, the last that fits wins. */
export function exclusionTest(
  { path, json }: DenoFile,
): (file: string) => boolean {
  const patterns = [
    ...json.exclude ?? [],
    ...json.lint?.exclude ?? [],
    ...json.vendor ? ["vendor"] : [],
  ];
  const rules = patterns.reverse().map((pattern) => ({
    excludes: !pattern.startsWith("!"),
    fits: treeTest(dirname(path), pattern.replace(/^!/, "")),
  }));
  return (file) => rules.find(({ fits }) => fits(file))?.excludes ?? false;
}

/** The lockfile that Deno would use, whether or not it exists. */
export function lockfileOf(
  { path, json: { lock } }: DenoFile,
): string | undefined {
  if (lock === false) return undefined;
  const name = typeof lock === "object" ? lock.path : lock;
  return resolve(dirname(path), typeof name === "string" ? name : "deno.lock");
}
