// Reads the compiler options that the user has set. Those of the parser's program do not
// tell, since typescript-eslint turns some on by itself, such as `noUnusedLocals`.
import type TS from "typescript";
import type { OwnOptions } from "../compilers/compiler.ts";

export function ownOptionsOf(ts: typeof TS, program: TS.Program): OwnOptions {
  const inProgram = program.getCompilerOptions();
  const path = inProgram["configFilePath"];
  const inConfig = typeof path === "string"
    ? ts.getParsedCommandLineOfConfigFile(path, undefined, {
      ...ts.sys,
      // Only the options are wanted, and listing the files would be slow.
      readDirectory: () => [],
      onUnRecoverableConfigFileDiagnostic() {},
    })?.options
    : undefined;
  return { strict: parseInt(ts.version) >= 6, ...inConfig ?? inProgram };
}
