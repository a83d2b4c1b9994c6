// Picks the compiler for each project, and goes on with the bundled one where the
// project's own turns out not to serve.
import { basename } from "node:path";
import type { Compilation } from "../compilers/compiler.ts";
import {
  compileNatively,
  isCompilerDeath,
  nativeVersionAt,
} from "../compilers/native.ts";
import { isJavaScriptFile } from "../projects/files.ts";
import type { Load } from "../projects/loading.ts";
import { CannotCheck, type Config, type Project } from "../projects/project.ts";

/**
 * Whether `path` is JavaScript that needs the bundled compiler. TypeScript 7 reads
 * prototypes and JSDoc's `function()` as `any`. A tool's config file holds no Results, so it
 * does not count.
 */
function needsBundled(path: string): boolean {
  return isJavaScriptFile(path) && !/^\.|\.config\./.test(basename(path));
}

export class CompilerChoice {
  #isBundledOnly: boolean;
  readonly #native = new WeakSet<Compilation>();

  constructor(choice: string | undefined) {
    this.#isBundledOnly = choice === "bundled";
  }

  readonly load: Load = async (config, selection) => {
    const request = !this.#isBundledOnly && config.nativeRequest?.(selection);
    if (!request || request.rootNames.some(needsBundled)) {
      return config.load(selection);
    }
    const compilation = await compileNatively(request).catch((thrown) =>
      this.#giveUp(thrown, config)
    );
    if (compilation && !compilation.ownFiles.some(needsBundled)) {
      this.#native.add(compilation);
      return { compilation, warnings: [] };
    }
    compilation?.close();
    return config.load(selection);
  };

  /**
   * Calls `examine` on `project`. If TypeScript 7 fails under it, `examine` is called again
   * with the bundled compiler.
   */
  examine<T>(project: Project, examine: (project: Project) => T): T {
    try {
      return examine(project);
    } catch (thrown) {
      if (!this.#native.has(project.compilation)) throw thrown;
      this.#giveUp(thrown, project.config);
      return examine({ ...project, ...project.config.load(project) });
    }
  }

  /**
   * Switches to the bundled compiler for good. An error that a changed API cannot explain is
   * rethrown.
   */
  #giveUp(thrown: unknown, { definedIn: [configPath] }: Config): undefined {
    if (isCompilerDeath(thrown) || thrown instanceof CannotCheck) throw thrown;
    this.#isBundledOnly = true;
    const [reason] = String(thrown).split("\n");
    console.error(
      `Note: the API of TypeScript ${
        nativeVersionAt(configPath!)
      } differs from the one that this command knows (${reason}), so it uses its bundled compiler. --compiler bundled picks that outright`,
    );
  }
}
