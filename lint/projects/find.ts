// Works out which config speaks for each path that the command was given.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import process from "node:process";
import { denoProjects } from "./deno.ts";
import { CannotCheck, filesUnder, type Project } from "./project.ts";
import { looseProjects, tsconfigProjects } from "./tsconfig.ts";

const IS_DENO = process.versions["deno"] !== undefined;
const DENO_CONFIGS = ["deno.json", "deno.jsonc"];
/** In a folder that has both kinds, the runtime's own comes first. */
const CONFIGS = IS_DENO
  ? [...DENO_CONFIGS, "tsconfig.json"]
  : ["tsconfig.json", ...DENO_CONFIGS];

function configIn(folder: string): string | undefined {
  return CONFIGS.map((name) => join(folder, name)).find((path) =>
    existsSync(path)
  );
}

function nearestConfig(path: string): string | undefined {
  const own = statSync(path).isDirectory() ? configIn(path) : undefined;
  return own ??
    (dirname(path) === path ? undefined : nearestConfig(dirname(path)));
}

function isDenoConfig(path: string): boolean {
  return DENO_CONFIGS.includes(basename(path));
}

/** With no `paths`, it is the whole project around the working folder. */
export function* findProjects(paths: string[]): Iterable<Project> {
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) throw new CannotCheck(`${missing} does not exist`);
  const own = paths.length === 0 ? nearestConfig(process.cwd()) : undefined;
  if (own) return yield* projectsOf(own);

  const targets = new Map<string | undefined, string[]>();
  for (const path of paths.length > 0 ? paths : ["."]) {
    const target = realpathSync(path);
    const config = nearestConfig(target);
    const inner = config ? [] : configsUnder(target);
    // A folder of packages has no config of its own, but each of them has.
    for (const each of inner) yield* projectsOf(each);
    if (inner.length === 0) {
      targets.set(config, [...targets.get(config) ?? [], target]);
    }
  }
  for (const [config, group] of targets) {
    if (config) yield* projectsOf(config, group);
    else yield* IS_DENO ? denoProjects(undefined, group) : looseProjects(group);
  }
}

function configsUnder(target: string): string[] {
  return filesUnder(target).filter((path) =>
    CONFIGS.includes(basename(path)) && configIn(dirname(path)) === path
  );
}

function projectsOf(config: string, targets?: string[]): Iterable<Project> {
  return isDenoConfig(config)
    ? denoProjects(config, targets ?? [dirname(config)])
    : tsconfigProjects(config, targets);
}
