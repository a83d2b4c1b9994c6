// Follows imports by the graph that `deno info` has printed. The commands use this resolver.
import { fileURLToPath } from "node:url";
import ts from "../libraries/typescript.ts";
import { toCompilerPath } from "../projects/files.ts";
import type { Graph, Module, NpmPackage } from "./graph.ts";
import type { Resolver } from "./host.ts";
import { remotePathOf, resolveAsInstalled, VIRTUAL } from "./virtual_paths.ts";

export const DENO_TYPES = VIRTUAL + "/deno.d.ts";

/** The ending for each of Deno's media types. */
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

function pathOf({ specifier, mediaType = "" }: Module): string {
  if (specifier.startsWith("file:")) {
    return toCompilerPath(fileURLToPath(specifier));
  }
  return remotePathOf(specifier, ENDINGS[mediaType] ?? "");
}

/** `npm:/zod@4.0.0/mini` as `zod/mini`. An `@` at the start is that of a scope. */
function bareName(specifier: string): string {
  return specifier.replace(/^npm:\/?/, "").replace(/(?<=.)@[^/]*/, "");
}

export class GraphResolver implements Resolver {
  readonly #denoTypes: string;
  readonly #graph: Graph;
  readonly #options: ts.CompilerOptions;
  readonly #bySpecifier: Map<string, Module>;
  readonly #byPath: Map<string, Module>;

  /** `denoTypes` is the text of Deno's own declarations. */
  constructor(graph: Graph, denoTypes: string, options: ts.CompilerOptions) {
    this.#denoTypes = denoTypes;
    this.#graph = graph;
    this.#options = options;
    this.#bySpecifier = new Map(
      graph.modules.map((module) => [module.specifier, module]),
    );
    this.#byPath = new Map(
      graph.modules.map((module) => [pathOf(module), module]),
    );
  }

  textOf(path: string): string | undefined {
    if (path === DENO_TYPES) return this.#denoTypes;
    const cached = path.startsWith(VIRTUAL) && this.#byPath.get(path)?.local;
    return cached ? ts.sys.readFile(cached) : undefined;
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
