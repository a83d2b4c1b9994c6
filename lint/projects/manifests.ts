// Reads the names of packages from the `package.json` files above a file.
import { dirname, join } from "node:path";
import ts from "../libraries/typescript.ts";
import { foldersUpFrom } from "./files.ts";

export interface PackageNames {
  /** The package itself, and the members of its workspace. */
  readonly members: string[];
  readonly dependencies: string[];
}

interface Manifest {
  name?: string;
  dependencies?: object;
  devDependencies?: object;
  workspaces?: unknown;
}

const known = new Map<string, PackageNames>();

export function manifestsOver(file: string): PackageNames[] {
  return foldersUpFrom(dirname(file)).map((folder) => {
    if (!known.has(folder)) known.set(folder, namesIn(folder));
    return known.get(folder)!;
  });
}

function namesIn(folder: string): PackageNames {
  const own = manifestAt(join(folder, "package.json"));
  const patterns = (Array.isArray(own.workspaces) ? own.workspaces : [])
    .map((pattern) => `${pattern}/package.json`);
  const paths = patterns.length > 0
    ? ts.sys.readDirectory(folder, [".json"], undefined, patterns)
    : [];
  return {
    members: [own, ...paths.map(manifestAt)].flatMap(({ name }) => name ?? []),
    dependencies: Object.keys({ ...own.dependencies, ...own.devDependencies }),
  };
}

function manifestAt(path: string): Manifest {
  return ts.readConfigFile(path, ts.sys.readFile).config ?? {};
}
