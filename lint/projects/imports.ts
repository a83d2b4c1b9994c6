// Decides which of the imports that give no types may hide Results, and deserve a warning.
import { existsSync, realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import {
  isAsset,
  isOurSpecifier,
  unresolvedImports,
} from "../analysis/unresolved.ts";
import ts from "../libraries/typescript.ts";
import { configFolderOf } from "./configs.ts";
import type { Entry } from "./entries.ts";
import { foldersUpFrom, shown } from "./files.ts";
import { manifestsOver } from "./manifests.ts";
import type { Config, Project } from "./project.ts";
import { placeOf } from "./source_file.ts";

export interface BlindImport {
  /** The import's place and specifier, and why it gives no types. */
  readonly problem: string;
  readonly specifier: string;
  /** The import is of Fallible itself, so no Result at all can be seen. */
  readonly isOurs: boolean;
  /** The import names a package of the workspace, which has types only once it is built. */
  readonly isUnbuilt: boolean;
}

/** The imports in the project's own code that may hide Results. */
export function blindImports(
  { compilation, explain, config }: Project,
): BlindImport[] {
  return compilation.ownFiles
    .flatMap((path) => compilation.fileAt(path) ?? [])
    .flatMap((file) => unresolvedImports(compilation, file))
    .flatMap((node) => {
      const { text } = node;
      const file = node.getSourceFile();
      const detail = explain?.(text, file.fileName);
      const mapped = detail?.split(" ")[0] ?? "";
      const isOurs = isOurSpecifier(text) ||
        !text.startsWith(".") && isOurSpecifier(mapped);
      const isOwnCode = text.startsWith(".") ||
        mapped.startsWith("file:") && !mapped.includes("/node_modules/") ||
        isAlias(text, config) ||
        isAliasOfInnerConfig(text, file.fileName, config);
      const matters = isOurs || isOwnCode ||
        existsSync(file.fileName) &&
          isMissingPackage(text, file.fileName, detail);
      if (!matters || isAsset(text)) return [];
      const problem = `${
        placeOf(file, node.getStart())
      } "${text}" does not resolve to types`;
      return {
        problem: detail ? `${problem}: ${detail}` : problem,
        specifier: text,
        isOurs,
        isUnbuilt: !isOwnCode && isWorkspacePackage(text, file.fileName),
      };
    });
}

/** Whether `specifier` names the project's own code, through `paths` or a bundler's alias. */
function isAlias(specifier: string, { aliases, folder }: Config): boolean {
  const fits = (pattern: string) =>
    pattern.includes("*")
      ? pattern !== "*" && specifier.startsWith(pattern.split("*")[0]!)
      : pattern === specifier;
  const [first, second] = specifier.split("/") as [string, string?];
  // No package can have a name that starts so.
  return /^(@\/|[~#$/])/.test(specifier) || aliases.some(fits) ||
    second !== undefined && !isBuiltin(specifier) &&
      existsSync(join(folder, first));
}

/**
 * Whether `specifier` may need the `paths` or `baseUrl` of a config that lies between
 * `importer` and the config in use. An installed package needs neither.
 */
function isAliasOfInnerConfig(
  specifier: string,
  importer: string,
  { folder }: Config,
): boolean {
  const nearest = existsSync(importer) && configFolderOf(importer);
  return !!nearest && nearest !== folder && !isBuiltin(specifier) &&
    !specifier.includes(":") &&
    !installedAt(specifier, importer);
}

/**
 * Whether `specifier` names a package of the workspace, which may not be built, or a
 * dependency that is not installed. An installed package with no types is left out, since it
 * gives no Results.
 */
function isMissingPackage(
  specifier: string,
  importer: string,
  denoDetail: string | undefined,
): boolean {
  if (isBuiltin(specifier)) return false;
  if (/^(jsr|https?):/.test(denoDetail ?? "")) return true;
  if (isWorkspacePackage(specifier, importer)) return true;
  return !installedAt(specifier, importer) &&
    manifestsOver(importer).some(({ dependencies }) =>
      dependencies.includes(packageOf(specifier))
    );
}

/** Whether `specifier` names a package of the workspace, linked or not. */
function isWorkspacePackage(specifier: string, importer: string): boolean {
  return installedAt(specifier, importer)
    ? isInWorkspace(specifier, importer)
    : manifestsOver(importer).some(({ members }) =>
      members.includes(packageOf(specifier))
    );
}

export function packageOf(specifier: string): string {
  return /^(@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? "";
}

function installedAt(specifier: string, importer: string): string | undefined {
  return foldersUpFrom(dirname(importer))
    .map((folder) => join(folder, "node_modules", packageOf(specifier)))
    .find((path) => existsSync(path));
}

/** A package of the workspace is installed as a link to its own folder. */
function isInWorkspace(specifier: string, importer: string): boolean {
  const installed = installedAt(specifier, importer);
  return installed !== undefined &&
    !realpathSync(installed).includes(`${sep}node_modules${sep}`);
}

/** Whether a file that is in no program imports Fallible or the project's own code. */
export function mayHoldResults(file: string, config: Config): boolean {
  const { importedFiles } = ts.preProcessFile(
    ts.sys.readFile(file) ?? "",
    true,
    true,
  );
  return importedFiles.some(({ fileName: specifier }) =>
    !isAsset(specifier) &&
    (isOurSpecifier(specifier) || specifier.startsWith(".") ||
      isAlias(specifier, config) || isInWorkspace(specifier, file))
  );
}

/**
 * Warns of each file that may hold Results, and that no config includes. `done` is "checked"
 * or "migrated".
 */
export function warnOfUnincluded(
  skipped: Entry[],
  done: string,
  warn: (text: string) => void,
): void {
  for (const { file, status, config } of skipped) {
    if (status !== "not included" || !mayHoldResults(file, config)) continue;
    warn(
      `${
        shown(file)
      } is not ${done}, since no config includes it. Include it, exclude it, or name it as a path`,
    );
  }
}
