// The adapter for a project's own TypeScript 7.1 or later, which runs as another process.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import type TS from "typescript";
import type { Compilation } from "./compiler.ts";
import {
  type Api,
  type AstModule,
  type Diagnostic,
  inBatches,
  type SyncModule,
} from "./native_api.ts";
import { nativeTypes } from "./native_types.ts";

/** What to compile. The compiler reads the config itself, since it numbers options differently. */
export interface NativeRequest {
  readonly configPath: string;
  readonly rootNames: string[];
  /** Options that the config may replace, and options that replace the config's. */
  readonly defaults: object;
  readonly overrides: object;
}

interface Installed {
  readonly version: string;
  readonly sync: SyncModule;
  readonly ts: typeof TS;
}

/** The error for a config that names no files. Ours are added to those. */
const NO_INPUTS = 18003;

/**
 * Gives nothing if the project has no such compiler, if that cannot start here, or if it
 * refuses the config. Once it has started, a failure of its process is thrown.
 */
export async function compileNatively(
  request: NativeRequest,
): Promise<Compilation | undefined> {
  // Its API reads a pipe through Node's internals. Elsewhere it fails, and leaves its process running.
  if ("bun" in process.versions || "deno" in process.versions) return undefined;
  let installed, api;
  try {
    installed = await findInstalled(request.configPath);
    api = installed &&
      new installed.sync.API({ cwd: dirname(request.configPath) });
  } catch {
    // It is not installed, has no program for this platform, or needs a newer runtime.
    return undefined;
  }
  if (!installed || !api) return undefined;
  let compilation;
  try {
    return compilation = compile(api, installed, request);
  } finally {
    if (!compilation) api.close();
  }
}

async function findInstalled(
  configPath: string,
): Promise<Installed | undefined> {
  const { resolve } = createRequire(configPath);
  const { version } = JSON.parse(
    readFileSync(resolve("typescript/package.json"), "utf8"),
  );
  const [major, minor] = version.split(".").map(Number);
  if (major < 7 || major === 7 && minor < 1) return undefined;
  const load = (name: string) => import(pathToFileURL(resolve(name)).href);
  const ast: AstModule = await load("typescript/ast");
  const ts: typeof TS = {
    ...ast,
    isParameter: ast.isParameterDeclaration,
    forEachChild: (node, visit) => node.forEachChild(visit),
  };
  return { version, ts, sync: await load("typescript/sync") };
}

function compile(
  api: Api,
  { version, sync, ts }: Installed,
  { configPath, rootNames, defaults, overrides }: NativeRequest,
): Compilation | undefined {
  const { options, errors = [], projectReferences } = api.parseConfigFile(
    configPath,
  );
  if (errors.some(({ code }) => code !== NO_INPUTS)) return undefined;
  const program = api.createProgram(rootNames, {
    ...defaults,
    ...options,
    ...overrides,
  }, { projectReferences });
  if (program.getProgramDiagnostics().some(isAboutOptions)) return undefined;

  const paths = program.getSourceFileNames().filter((path) =>
    !path.includes("/node_modules/")
  );
  const origins = inBatches(
    api,
    paths.map((path) => program.getSourceFileMetadata.gen(path)),
  );
  return {
    ts,
    name: `TypeScript ${version}`,
    types: nativeTypes(ts, sync, {
      api,
      checker: program.getProject().checker,
    }),
    knowsUndefined: true,
    ownFiles: paths.filter((_, index) =>
      !origins[index]!.isDefaultLibrary &&
      !origins[index]!.isFromExternalLibrary
    ),
    fileAt: (path) => program.getSourceFile(path),
    syntaxErrorIn(file) {
      const [error] = program.getSyntacticDiagnostics(file.fileName);
      return error && { start: error.pos, text: error.text };
    },
    close: () => api.close(),
  };
}

/** Such as `baseUrl`, which version 7 has removed. */
function isAboutOptions({ code }: Diagnostic): boolean {
  return code >= 5000 && code < 6000;
}

/** Whether `thrown` says that the compiler's process has gone. Its API has no class for that. */
export function isCompilerDeath(thrown: unknown): thrown is Error {
  return thrown instanceof Error &&
    /child process|EPIPE|ECONNRESET/i.test(thrown.message);
}
