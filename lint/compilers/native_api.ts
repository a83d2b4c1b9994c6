// As much of the API of TypeScript 7.1 as the adapter uses. It is written out here,
// since this package does not depend on that version.
import type TS from "typescript";
import type { Flags } from "./compiler.ts";

export interface NodeHandle {
  resolve(): TS.Declaration | undefined;
}

export interface NativeSymbol {
  readonly name: string;
  readonly flags: number;
  readonly valueDeclaration: NodeHandle | undefined;
  readonly declarations: readonly NodeHandle[];
}

export interface Signature {
  readonly declaration: NodeHandle | undefined;
  getReturnType(): NativeType;
}

export interface NativeType {
  readonly flags: number;
  /** Only a literal type has a value. */
  readonly value?: string | number;
  isUnionType(): boolean;
  isTypeReference(): boolean;
  isTupleType(): boolean;
  getTarget(): NativeType;
  getTypes(): NativeType[];
  getSymbol(): NativeSymbol | undefined;
  getAliasSymbol(): NativeSymbol | undefined;
  getCallSignatures(): Signature[];
  getStringIndexType(): NativeType | undefined;
  getNumberIndexType(): NativeType | undefined;
}

export interface Checker {
  getTypeAtLocation(nodes: TS.Node[]): NativeType[];
  getContextualType(node: TS.Node): NativeType | undefined;
  getSymbolAtLocation(nodes: TS.Node[]): (NativeSymbol | undefined)[];
  getShorthandAssignmentValueSymbol(node: TS.Node): NativeSymbol | undefined;
  getExportSpecifierLocalTargetSymbol(node: TS.Node): NativeSymbol | undefined;
  getAliasedSymbol(symbol: NativeSymbol): NativeSymbol;
  getResolvedSignature(call: TS.Node): Signature | undefined;
  getBaseConstraintOfType(type: NativeType): NativeType | undefined;
  getPropertyOfType(type: NativeType, name: string): NativeSymbol | undefined;
  getPropertiesOfType(type: NativeType): NativeSymbol[];
  isTypeAssignableTo(type: NativeType, target: NativeType): boolean;
  getTypeOfSymbol(symbol: NativeSymbol): NativeType;
  getAwaitedType(type: NativeType): NativeType | undefined;
  isArrayType(type: NativeType): boolean;
  getTypeArguments(type: NativeType): NativeType[];
}

export interface Diagnostic {
  readonly code: number;
  readonly pos: number;
  readonly end: number;
  readonly text: string;
}

export interface Program {
  getProject(): { checker: Checker };
  getProgramDiagnostics(): Diagnostic[];
  getSyntacticDiagnostics(path: string): Diagnostic[];
  getSemanticDiagnostics(path: string): Diagnostic[];
  getSourceFileNames(): string[];
  getSourceFileMetadata(
    path: string,
  ): { isDefaultLibrary: boolean; isFromExternalLibrary: boolean };
  getSourceFile(path: string): TS.SourceFile | undefined;
}

export interface Api {
  parseConfigFile(
    path: string,
  ): { options: object; errors?: Diagnostic[]; projectReferences?: object[] };
  createProgram(roots: string[], options: object, more: object): Program;
  close(): void;
}

/** What `typescript/sync` exports. */
export interface SyncModule {
  API: new (options: { cwd: string }) => Api;
  TypeFlags: Flags;
  SymbolFlags: { Alias: number; Optional: number };
}

/** What `typescript/ast` exports. Nearly all of its names are those of TypeScript 6. */
export type AstModule = typeof TS & {
  isParameterDeclaration: typeof TS.isParameter;
};
