// Gets one file out of a program, and names places in it.
import type ts from "typescript";
import type { Compilation, SyntaxFault } from "../compilers/compiler.ts";
import { isJavaScriptFile, shown } from "./files.ts";
import { CannotCheck, type Project } from "./project.ts";

/** The compiler's errors for numbers and escapes such as `0755`, `089` and `"\033"`. */
const OLD_OCTALS = [1121, 1487, 1488, 1489];

/** The compiler refuses old octals everywhere, though JavaScript outside strict mode has them. */
export function syntaxErrorsOf(
  compilation: Compilation,
  file: ts.SourceFile,
): SyntaxFault[] {
  return compilation.syntaxErrorsIn(file).filter(({ code }) =>
    !(OLD_OCTALS.includes(code) && isJavaScriptFile(file.fileName))
  );
}

/** The file at `path`, given that it can be read and has no syntax error. */
export function parsedFile(
  compilation: Compilation,
  path: string,
): ts.SourceFile {
  const file = compilation.fileAt(path);
  if (!file) throw new CannotCheck(`${path} could not be read`);
  const [broken] = syntaxErrorsOf(compilation, file);
  if (broken) {
    throw new CannotCheck(`${placeOf(file, broken.start)} ${broken.text}`);
  }
  return file;
}

/** As {@linkcode parsedFile}, but a fault is only a warning if the run can do without the file. */
export function parsedFileOrWarning(
  project: Project,
  path: string,
  warn: (text: string) => void,
): ts.SourceFile | undefined {
  try {
    return parsedFile(project.compilation, path);
  } catch (thrown) {
    if (project.isRequired(path) || !(thrown instanceof CannotCheck)) {
      throw thrown;
    }
    return void warn(thrown.message);
  }
}

export function placeOf(file: ts.SourceFile, offset: number): string {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return `${shown(file.fileName)}:${line + 1}:${character + 1}`;
}
