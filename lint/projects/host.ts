// The compiler's view of the disk.
import ts from "../libraries/typescript.ts";
import { realPathOf } from "./files.ts";
import type { Changes } from "./project.ts";

/** The declarations of the language and of packages, which many programs share. */
const parsed = new Map<string, ts.SourceFile | undefined>();

export function createHost(
  options: ts.CompilerOptions,
  changes: Changes | undefined,
): ts.CompilerHost {
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.readFile = (path) =>
    changes?.texts.get(realPathOf(path)) ?? ts.sys.readFile(path);
  host.getSourceFile = (path, settings, ...rest) => {
    if (!/\.d\.[cm]?ts$/.test(path) || !path.includes("/node_modules/")) {
      return getSourceFile(path, settings, ...rest);
    }
    const key = path +
      JSON.stringify(settings, ["languageVersion", "impliedNodeFormat"]);
    if (!parsed.has(key)) {
      parsed.set(key, getSourceFile(path, settings, ...rest));
    }
    return parsed.get(key);
  };
  return Object.assign(host, {
    // As an editor does, so that a referenced project need not have been built.
    useSourceOfProjectReferenceRedirect: () => true,
  });
}
