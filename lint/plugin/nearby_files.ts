// Finds the files that a linter is likely to hand over after a given one.
import { dirname, join } from "node:path";
import type { Disk } from "../projects/disk.ts";
import { isSourceFile } from "../projects/files.ts";
import { isOutputFolder } from "../projects/generated.ts";
import type { Config } from "../projects/project.ts";

/** The source files in the folder of `path`, and those under its config that are not excluded. */
export function filesNear(path: string, config: Config, disk: Disk): string[] {
  const pathsIn = (folder: string) =>
    disk.namesIn(folder).map((name) => join(folder, name));
  const found = pathsIn(dirname(path));
  // With no config file, the folder is the working one, which could be a home folder.
  const folders = config.definedIn.length > 0 ? [config.folder] : [];
  const visited = new Set<string>();
  for (const folder of folders) {
    // A link may lead back up.
    if (visited.has(disk.realpath(folder))) continue;
    visited.add(disk.realpath(folder));
    for (const inner of pathsIn(folder)) {
      if (inner.endsWith("node_modules") || config.excludes(inner)) continue;
      if (!disk.directoryExists(inner)) found.push(inner);
      else if (!isOutputFolder(inner, config.folder)) folders.push(inner);
    }
  }
  return found.filter(isSourceFile);
}
