// The adapter for a project's own TypeScript 7.1 or later, which runs as another process.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import process from "node:process";
import { pathToFileURL } from "node:url";
import type TS from "typescript";
import { type Compilation, remembered } from "./compiler.ts";
import type { Api, AstModule, Diagnostic, SyncModule } from "./native_api.ts";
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

/**
 * The error for a config that names no files. It does not matter, since the request names
 * files of its own.
 */
const NO_INPUTS = 18003;

/**
 * Returns nothing if the project has no TypeScript 7, if that compiler cannot start here, or
 * if it refuses the config. Throws if the compiler's API has changed, or if its process
 * fails.
 */
export async function compileNatively(
  request: NativeRequest,
): Promise<Compilation | undefined> {
  // TypeScript 7's API reads a pipe through Node's internals. On Bun and Deno it fails, and
  // leaves its process running.
  if ("bun" in process.versions || "deno" in process.versions) return undefined;
  const version = nativeVersionAt(request.configPath);
  if (!version) return undefined;
  let installed, api;
  try {
    installed = await load(request.configPath, version);
    api = new installed.sync.API({ cwd: dirname(request.configPath) });
  } catch (thrown) {
    // Version 7 may lack a program for this platform, or need a newer runtime.
    if (version.startsWith("7.") && !(thrown instanceof TypeError)) {
      return undefined;
    }
    throw thrown;
  }
  let compilation;
  try {
    return compilation = compile(api, installed, request);
  } finally {
    if (!compilation) api.close();
  }
}

/** The version of the TypeScript that is installed for a config, if that is 7.1 or later. */
export function nativeVersionAt(configPath: string): string | undefined {
  try {
    const { version } = createRequire(configPath)("typescript/package.json");
    const [major, minor] = version.split(".").map(Number);
    return major > 7 || major === 7 && minor >= 1 ? version : undefined;
  } catch {
    return undefined;
  }
}

async function load(configPath: string, version: string): Promise<Installed> {
  const { resolve } = createRequire(configPath);
  const part = (name: string) => import(pathToFileURL(resolve(name)).href);
  const ast: AstModule = await part("typescript/ast");
  const ts: typeof TS = {
    ...ast,
    isParameter: ast.isParameterDeclaration,
    forEachChild: (node, visit) => node.forEachChild(visit),
  };
  return { version, ts, sync: await part("typescript/sync") };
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

  function isOwnFile(path: string): boolean {
    if (path.includes("/node_modules/")) return false;
    const origin = program.getSourceFileMetadata(path);
    return !origin.isDefaultLibrary && !origin.isFromExternalLibrary;
  }
  return {
    ts,
    name: `TypeScript ${version}`,
    types: nativeTypes(ts, sync, program.getProject().checker),
    knowsUndefined: true,
    own: { strict: true, ...options },
    typeErrorsIn: remembered(({ fileName }) =>
      program.getSemanticDiagnostics(fileName).map(({ pos, end }) => ({
        start: pos,
        end,
      }))
    ),
    ownFiles: program.getSourceFileNames().filter(isOwnFile),
    fileAt: (path) => program.getSourceFile(path),
    syntaxErrorsIn: ({ fileName }) =>
      program.getSyntacticDiagnostics(fileName).map(({ pos, code, text }) => ({
        start: pos,
        code,
        text,
      })),
    close: () => api.close(),
  };
}

/** Whether the compiler refuses an option, such as `baseUrl`, which version 7 has removed. */
function isAboutOptions({ code }: Diagnostic): boolean {
  return code >= 5000 && code < 6000;
}

/**
 * Whether `thrown` says that the compiler's process has gone. The API has no error class for
 * this case, so we read the message.
 */
export function isCompilerDeath(thrown: unknown): thrown is Error {
  return thrown instanceof Error &&
    /child process|EPIPE|ECONNRESET/i.test(thrown.message);
}
