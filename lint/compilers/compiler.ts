// What the checks need of a compiler. Each compiler has an adapter beside this file.
import type TS from "typescript";

/** A type of whichever compiler is in use. Only {@linkcode Types} can look into it. */
export type Type = object & { readonly __type?: never };

export type Kind =
  | "any"
  | "unknown"
  | "never"
  /** `void` or `undefined`. */
  | "nothing"
  | "null"
  | "string"
  | "stringLiteral"
  | "numberLiteral"
  | "parameter"
  | "object"
  | "other";

/** The questions that the checks ask. */
export interface Types {
  typeAt(node: TS.Node): Type;
  /** The type that is expected where `node` stands. */
  expectedAt(node: TS.Expression): Type | undefined;
  /**
   * The symbol of the variable that `name` declares or uses. It serves only to be compared
   * with other symbols.
   */
  symbolAt(name: TS.Node): object | undefined;
  /** Where the variable, property or module that `name` refers to is declared, behind any import. */
  declarationAt(name: TS.Node): TS.Declaration | undefined;
  /** The declaration of the signature that `call` calls. */
  signatureAt(
    call: TS.CallExpression | TS.NewExpression,
  ): TS.SignatureDeclaration | undefined;

  kindOf(type: Type): Kind;
  /** The name of a class or interface, and `__object` for the type of an object literal. */
  nameOf(type: Type): string | undefined;
  aliasOf(type: Type): string | undefined;
  /** The value of a literal string or number, which may be a member of an enum. */
  literalOf(type: Type): string | number | undefined;
  /** The members of a union, with each type parameter replaced by its constraint. */
  membersOf(type: Type): readonly Type[];
  /** Whether a value of `type` may be assigned to `target`. */
  fits(type: Type, target: Type): boolean;
  has(type: Type, property: string): boolean;
  /** The names of the properties that a value of `type` must have. */
  requiredKeysOf(type: Type): string[];
  propertyOf(type: Type, property: string): Type | undefined;
  awaitedOf(type: Type): Type | undefined;
  /** What each of its call signatures returns. */
  returnsOf(type: Type): readonly Type[];
  listKindOf(type: Type): "array" | "tuple" | undefined;
  /** The type arguments of an array, a tuple or a generic interface. */
  argumentsOf(type: Type): readonly Type[];
  indexOf(type: Type, key: "string" | "number"): Type | undefined;
}

export type OwnOptions = Pick<
  TS.CompilerOptions,
  "strict" | "strictNullChecks" | "noUnusedLocals" | "checkJs"
>;

export interface Compiler {
  /**
   * The compiler's functions and enums for syntax. Each compiler numbers its kinds of node
   * differently.
   */
  readonly ts: typeof TS;
  readonly types: Types;
  /** Without `strictNullChecks`, no type says that it may be `undefined`. */
  readonly knowsUndefined: boolean;
  /** The user's own settings. The commands and the plugin compile with `strictNullChecks` whatever these say. */
  readonly own: OwnOptions;
  /** Where the compiler refuses the types of `file`. This checks the whole file, so it is slow. */
  typeErrorsIn(file: TS.SourceFile): readonly { start: number; end: number }[];
}

export interface SyntaxFault {
  readonly start: number;
  readonly code: number;
  readonly text: string;
}

/** A compiler with the program of one project. */
export interface Compilation extends Compiler {
  /** How the summary names the compiler. */
  readonly name: string;
  /** The paths of the program's files, less those of the language and of packages. */
  readonly ownFiles: string[];
  fileAt(path: string): TS.SourceFile | undefined;
  syntaxErrorsIn(file: TS.SourceFile): SyntaxFault[];
  /** Ends the compiler's process, if it has one. */
  close(): void;
}

/** The flags of types, whose numbers differ from one compiler to the next. */
export type Flags = Record<keyof typeof TS.TypeFlags, number>;

export function kindFrom(flags: number, named: Flags): Kind {
  if (flags & named.Any) return "any";
  if (flags & named.Unknown) return "unknown";
  if (flags & named.Never) return "never";
  if (flags & (named.Void | named.Undefined)) return "nothing";
  if (flags & named.Null) return "null";
  if (flags & named.StringLiteral) return "stringLiteral";
  if (flags & named.StringLike) return "string";
  if (flags & named.NumberLiteral) return "numberLiteral";
  if (flags & named.TypeParameter) return "parameter";
  return flags & named.Object ? "object" : "other";
}

/** The ways to find a symbol, which both compilers' checkers have. */
export interface SymbolFinder<Found> {
  getSymbolAtLocation(node: TS.Node): Found | undefined;
  getShorthandAssignmentValueSymbol(node: TS.Node): Found | undefined;
  getExportSpecifierLocalTargetSymbol(
    node: TS.ExportSpecifier,
  ): Found | undefined;
}

/**
 * The symbol of `name`. In `{ name }` and `export { name }`, that is the variable's symbol,
 * and not the property's or the export's.
 */
export function findSymbol<Found>(
  ts: typeof TS,
  checker: SymbolFinder<Found>,
  name: TS.Node,
): Found | undefined {
  const { parent } = name;
  if (ts.isShorthandPropertyAssignment(parent)) {
    return checker.getShorthandAssignmentValueSymbol(parent);
  }
  return ts.isExportSpecifier(parent)
    ? checker.getExportSpecifierLocalTargetSymbol(parent)
    : checker.getSymbolAtLocation(name);
}

/** Makes `answer` work out its answer for each subject only once. */
export function remembered<Subject extends object, Answer>(
  answer: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const known = new WeakMap<Subject, Answer>();
  return (subject) => {
    if (!known.has(subject)) known.set(subject, answer(subject));
    return known.get(subject)!;
  };
}
