// Shows the compiler the modules of a Deno graph, wherever Deno keeps them.
import { join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "../libraries/typescript.ts";
import type { Graph, Module, NpmPackage } from "./deno_graph.ts";
import { createHost } from "./host.ts";
import type { Changes } from "./project.ts";

/** Where modules that have no path of their own seem to be. Nothing is written there. */
export const VIRTUAL = toCompilerPath(resolve("/.fallible-lint"));
export const DENO_TYPES = VIRTUAL + "/deno.d.ts";

/** The compiler tells a file's language by its ending, which a URL may lack. */
const ENDINGS: Record<string, ts.Extension> = {
  TypeScript: ts.Extension.Ts,
  Mts: ts.Extension.Mts,
  Cts: ts.Extension.Cts,
  TSX: ts.Extension.Tsx,
  Dts: ts.Extension.Dts,
  Dmts: ts.Extension.Dmts,
  Dcts: ts.Extension.Dcts,
  JavaScript: ts.Extension.Js,
  Mjs: ts.Extension.Mjs,
  Cjs: ts.Extension.Cjs,
  JSX: ts.Extension.Jsx,
  Json: ts.Extension.Json,
};

export function toCompilerPath(path: string): string {
  return path.replaceAll(sep, "/");
}

function pathOf({ specifier, mediaType = "" }: Module): string {
  if (specifier.startsWith("file:")) {
    return toCompilerPath(fileURLToPath(specifier));
  }
  return `${VIRTUAL}/${encodeURIComponent(specifier)}${
    ENDINGS[mediaType] ?? ""
  }`;
}

/** `npm:/zod@4.0.0/mini` as `zod/mini`. An `@` at the start is that of a scope. */
function bareName(specifier: string): string {
  return specifier.replace(/^npm:\/?/, "").replace(/(?<=.)@[^/]*/, "");
}

export class DenoModules {
  readonly #graph: Graph;
  readonly #options: ts.CompilerOptions;
  readonly #bySpecifier: Map<string, Module>;
  readonly #byPath: Map<string, Module>;

  constructor(graph: Graph, options: ts.CompilerOptions) {
    this.#graph = graph;
    this.#options = options;
    this.#bySpecifier = new Map(
      graph.modules.map((module) => [module.specifier, module]),
    );
    this.#byPath = new Map(
      graph.modules.map((module) => [pathOf(module), module]),
    );
  }

  /** `denoTypes` is the text of Deno's own declarations. */
  createHost(denoTypes: string, changes: Changes | undefined): ts.CompilerHost {
    const host = createHost(this.#options, changes);
    const { readFile } = host;
    host.readFile = (path) =>
      path === DENO_TYPES
        ? denoTypes
        : readFile(this.#byPath.get(path)?.local ?? path);
    host.resolveModuleNameLiterals = (literals, importer) =>
      literals.map(({ text }) => ({
        resolvedModule: this.resolve(text, importer),
      }));
    return host;
  }

  /** What `specifier` stands for after the import map, and Deno's error for it. */
  explain(specifier: string, importer: string): string | undefined {
    const target = this.#targetOf(specifier, importer);
    const error = target?.error ?? this.#moduleAt(target?.specifier)?.error;
    return [target?.specifier, error].filter(Boolean).join(" ") || undefined;
  }

  #targetOf(specifier: string, importer: string) {
    const importedBy = (module: Module | undefined) =>
      module?.dependencies?.find((entry) => entry.specifier === specifier);
    // The root imports what no file does, such as the modules of `types`.
    const found = importedBy(this.#byPath.get(toCompilerPath(importer))) ??
      importedBy(this.#bySpecifier.get(this.#graph.roots[0]));
    return found?.type ?? found?.code;
  }

  #moduleAt(specifier: string | undefined): Module | undefined {
    if (specifier === undefined) return undefined;
    const module = this.#bySpecifier.get(specifier);
    const redirect = this.#graph.redirects[specifier];
    if (!module && redirect) return this.#moduleAt(redirect);
    return this.#bySpecifier.get(
      module?.typesDependency?.dependency?.specifier ?? "",
    ) ?? module;
  }

  resolve(
    specifier: string,
    importer: string,
  ): ts.ResolvedModuleFull | undefined {
    const target = this.#targetOf(specifier, importer);
    if (!target) return this.#resolveInPackage(specifier, importer);
    const module = this.#moduleAt(target.specifier);
    const extension = ENDINGS[module?.mediaType ?? ""];
    if (module?.local && extension) {
      return { resolvedFileName: pathOf(module), extension };
    }

    const resolved = module?.specifier ?? target.specifier ?? "";
    if (resolved.startsWith("npm:")) {
      const cached = this.#graph.npmPackages?.[module?.npmPackage ?? ""];
      return cached?.localPath
        ? this.#resolveCached(cached, bareName(resolved))
        : this.#resolveOnDisk(bareName(resolved), importer);
    }
    // The project has a `node_modules` folder, which the compiler can read itself.
    const installed = this.#resolveOnDisk(specifier, importer);
    if (installed || !resolved.startsWith("file:")) return installed;
    return this.#resolveOnDisk(fileURLToPath(resolved), importer);
  }

  #resolveOnDisk(specifier: string, importer: string) {
    return ts.resolveModuleName(specifier, importer, this.#options, ts.sys)
      .resolvedModule;
  }

  /** An import in the declarations of an npm package, which the graph does not list. */
  #resolveInPackage(
    specifier: string,
    importer: string,
  ): ts.ResolvedModuleFull | undefined {
    const packages = this.#graph.npmPackages ?? {};
    const owner = Object.values(packages).find(({ localPath }) =>
      localPath && importer.startsWith(toCompilerPath(localPath) + "/")
    );
    const needed = owner?.dependencies.map((key) => packages[key])
      .find((other) =>
        other?.localPath && (specifier + "/").startsWith(other.name + "/")
      );
    return needed
      ? this.#resolveCached(needed, specifier)
      : this.#resolveOnDisk(specifier, importer);
  }

  #resolveCached(
    { name, localPath }: NpmPackage,
    specifier: string,
  ): ts.ResolvedModuleFull | undefined {
    return resolveAsInstalled(
      specifier,
      { name, folder: localPath! },
      this.#options,
    );
  }
}

/** Lets the compiler follow the `exports` of a package in Deno's cache, as if it were installed. */
export function resolveAsInstalled(
  specifier: string,
  { name, folder }: { name: string; folder: string },
  options: ts.CompilerOptions,
): ts.ResolvedModuleFull | undefined {
  const installed = `${VIRTUAL}/node_modules/${name}`;
  const realpath = (path: string) =>
    path.startsWith(installed)
      ? toCompilerPath(join(folder, path.slice(installed.length)))
      : path;
  return ts.resolveModuleName(specifier, VIRTUAL + "/importer.ts", options, {
    fileExists: (path) => ts.sys.fileExists(realpath(path)),
    readFile: (path) => ts.sys.readFile(realpath(path)),
    realpath,
  }).resolvedModule;
}
