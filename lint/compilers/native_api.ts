// As much of the API of TypeScript 7.1 as the adapter uses. It is written out here,
// since this package does not depend on that version.
import type TS from "typescript";
import type { Flags } from "./compiler.ts";

/** A question that can also be put into a batch, as what its `gen` gives. */
export type Batchable<Args extends unknown[], Answer> =
  & ((...args: Args) => Answer)
  & { gen(...args: Args): Generator<unknown, Answer> };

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
  getReturnType: Batchable<[], NativeType>;
}

export interface NativeType {
  readonly flags: number;
  isUnionType(): boolean;
  isTypeReference(): boolean;
  isTupleType(): boolean;
  getTarget(): NativeType;
  getTypes: Batchable<[], NativeType[]>;
  getSymbol(): NativeSymbol | undefined;
  getAliasSymbol(): NativeSymbol | undefined;
  getCallSignatures: Batchable<[], Signature[]>;
  getStringIndexType(): NativeType | undefined;
  getNumberIndexType(): NativeType | undefined;
}

export interface Checker {
  getTypeAtLocation(nodes: TS.Node[]): NativeType[];
  getContextualType: Batchable<[TS.Node], NativeType | undefined>;
  getSymbolAtLocation(node: TS.Node): NativeSymbol | undefined;
  getSymbolAtLocation(nodes: TS.Node[]): (NativeSymbol | undefined)[];
  getShorthandAssignmentValueSymbol(node: TS.Node): NativeSymbol | undefined;
  getExportSpecifierLocalTargetSymbol(node: TS.Node): NativeSymbol | undefined;
  getAliasedSymbol(symbol: NativeSymbol): NativeSymbol;
  getResolvedSignature(call: TS.Node): Signature | undefined;
  getBaseConstraintOfType(type: NativeType): NativeType | undefined;
  getPropertyOfType: Batchable<[NativeType, string], NativeSymbol | undefined>;
  getTypeOfSymbol(symbol: NativeSymbol): NativeType;
  getAwaitedType(type: NativeType): NativeType | undefined;
  isArrayType(type: NativeType): boolean;
  getTypeArguments(type: NativeType): NativeType[];
}

export interface Diagnostic {
  readonly code: number;
  readonly pos: number;
  readonly text: string;
}

export interface Program {
  getProject(): { checker: Checker };
  getProgramDiagnostics(): Diagnostic[];
  getSyntacticDiagnostics(path: string): Diagnostic[];
  getSourceFileNames(): string[];
  getSourceFileMetadata: Batchable<
    [string],
    { isDefaultLibrary: boolean; isFromExternalLibrary: boolean }
  >;
  getSourceFile(path: string): TS.SourceFile | undefined;
}

export interface Api {
  parseConfigFile(
    path: string,
  ): { options: object; errors?: Diagnostic[]; projectReferences?: object[] };
  createProgram(roots: string[], options: object, more: object): Program;
  batch<Answer>(...questions: Generator<unknown, Answer>[]): Answer[];
  close(): void;
}

/** `batch` takes its questions as arguments, of which a call can have only so many. */
const BATCH_SIZE = 5000;

export function inBatches<Answer>(
  api: Api,
  questions: Generator<unknown, Answer>[],
): Answer[] {
  const answers: Answer[] = [];
  for (let start = 0; start < questions.length; start += BATCH_SIZE) {
    answers.push(...api.batch(...questions.slice(start, start + BATCH_SIZE)));
  }
  return answers;
}

/** What `typescript/sync` exports. */
export interface SyncModule {
  API: new (options: { cwd: string }) => Api;
  TypeFlags: Flags;
  SymbolFlags: { Alias: number };
}

/** What `typescript/ast` exports. It has nearly all of the older names. */
export type AstModule = typeof TS & {
  isParameterDeclaration: typeof TS.isParameter;
};
