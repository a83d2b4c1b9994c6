// Knows neverthrow's functions, types and methods by where they are declared.
import { dirname, join } from "node:path";
import ts from "../libraries/typescript.ts";
import { foldersUpFrom } from "../projects/files.ts";

/** Our names for the exports that need no more than a new name, if that. */
export const TWINS: Record<string, string> = {
  ok: "ok",
  err: "err",
  okAsync: "okAsync",
  errAsync: "errAsync",
  fromPromise: "fromPromise",
  fromThrowable: "attemptFn",
  safeTry: "tryBlock",
  Result: "Result",
  Ok: "Ok",
  Err: "Err",
  ResultAsync: "AsyncResult",
};

/** Ours are types alone, where neverthrow has classes and a namespace. */
export function isTypeName(name: string): boolean {
  return /^[A-Z]/.test(name);
}

export function isTheirSpecifier(specifier: string): boolean {
  return /^(npm:\/?|https?:\/\/.*\/)?neverthrow($|[@/?])/.test(specifier);
}

const theirFiles = new Map<string, boolean>();

function isTheirFile({ fileName }: ts.SourceFile): boolean {
  if (!theirFiles.has(fileName)) {
    // The module at a URL has that URL, escaped, as its name.
    const url = /\/(https?%3A[^/]+)$/.exec(fileName)?.[1];
    const isIt = url
      ? /\/neverthrow[@/]/.test(decodeURIComponent(url))
      : packageNameOf(fileName) === "neverthrow";
    theirFiles.set(fileName, isIt);
  }
  return theirFiles.get(fileName)!;
}

function packageNameOf(file: string): string | undefined {
  for (const folder of foldersUpFrom(dirname(file))) {
    const { config } = ts.readConfigFile(
      join(folder, "package.json"),
      ts.sys.readFile,
    );
    if (config?.name) return config.name;
  }
  return undefined;
}

export function isTheirs(declaration: ts.Node | undefined): boolean {
  return declaration !== undefined && isTheirFile(declaration.getSourceFile());
}

/** What `symbol` stands for, behind imports and the destructuring of a module. */
export function targetOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
): ts.Symbol | undefined {
  if (!symbol) return undefined;
  if (symbol.flags & ts.SymbolFlags.Alias) {
    return checker.getAliasedSymbol(symbol);
  }
  const element = symbol.valueDeclaration;
  const exported = element && ts.isBindingElement(element) &&
    exportTakenBy(checker, element);
  return exported ? targetOf(checker, exported) : symbol;
}

/** The export that `element` takes, if it destructures a module. */
export function exportTakenBy(
  checker: ts.TypeChecker,
  element: ts.BindingElement,
): ts.Symbol | undefined {
  const name = element.propertyName ?? element.name;
  if (!ts.isIdentifier(name) || element.dotDotDotToken) return undefined;
  const property = checker.getTypeAtLocation(element.parent).getProperty(
    name.text,
  );
  const declaration = property?.declarations?.[0];
  const isMember = !declaration || ts.isClassElement(declaration) ||
    ts.isTypeElement(declaration) ||
    ts.isObjectLiteralElement(declaration) ||
    ts.isModuleBlock(declaration.parent);
  return isMember ? undefined : property;
}

/** The name of an export of neverthrow, such as `ok` or `Result.combine`. */
export function exportNameOf(
  checker: ts.TypeChecker,
  symbol: ts.Symbol | undefined,
): string | undefined {
  const target = targetOf(checker, symbol);
  const declaration = target?.declarations?.[0];
  if (
    !target || !declaration || ts.isSourceFile(declaration) ||
    !isTheirs(declaration)
  ) return undefined;
  const { parent } = declaration;
  if (ts.isModuleBlock(parent)) {
    return `${parent.parent.name.text}.${target.name}`;
  }
  if (!ts.isClassElement(declaration) && !ts.isTypeElement(declaration)) {
    return target.name;
  }
  const isStatic = ts.getCombinedModifierFlags(declaration) &
    ts.ModifierFlags.Static;
  return isStatic ? `ResultAsync.${target.name}` : undefined;
}

export function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** Whether `type` may be a `Result` or a `ResultAsync`. */
export function isTheirType(type: ts.Type): boolean {
  return membersOf(type).some((member) =>
    isTheirs(member.getProperty("andThen")?.declarations?.[0])
  );
}
