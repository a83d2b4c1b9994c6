// What every conversion is given for one file, and the edits that they have in common.
import { nodesIn, wouldJoinLineBefore } from "../analysis/syntax.ts";
import type { Compiler } from "../compilers/compiler.ts";
import ts from "../libraries/typescript.ts";
import type { Edits } from "./edits.ts";
import type { Names } from "./names.ts";

/** What is known of a file before it is looked at. */
export interface Setting extends Compiler {
  readonly checker: ts.TypeChecker;
  /** In a test, a failed unwrap should panic. Elsewhere, something may catch it. */
  readonly isTest: boolean;
  /** The packages of the workspace that the project imports, and that have no types yet. */
  readonly unbuilt: string[];
  /** Whether `declaration` is in code that goes on using neverthrow, such as a dependency. */
  isLeftBehind(declaration: ts.Node): boolean;
}

export interface Job extends Setting {
  readonly file: ts.SourceFile;
  readonly edits: Edits;
  readonly names: Names;
  /** The name of the function that the file has to declare for `fromAsyncThrowable`. */
  helper?: string;
  /** Lists a place for the user to look at. */
  note(node: ts.Node, message: string): void;
}

export function replace({ edits }: Job, node: ts.Node, text: string): void {
  edits.replace(node.getStart(), node.end, text);
}

export function wrap(
  { edits }: Job,
  node: ts.Node,
  before: string,
  after: string,
): void {
  const guard = /^[([]/.test(before) && wouldJoinLineBefore({ ts }, node) &&
    !edits.touches(node.getStart(), node.getStart());
  edits.open(node.getStart(), guard ? `;${before}` : before);
  edits.close(node.end, after);
}

/** Writes the return type of `fn`, unless it has one. */
export function declareReturn(
  job: Job,
  fn: ts.ArrowFunction | ts.FunctionExpression,
  type: string,
): void {
  if (fn.type) return;
  const bracket = fn.getChildren().find(({ kind }) =>
    kind === ts.SyntaxKind.CloseParenToken
  );
  if (bracket) job.edits.close(bracket.end, `: ${type}`);
  else wrap(job, fn.parameters[0]!, "(", `): ${type}`);
}

/** Has the compiler check `node` against `type`. Unlike `as`, that hides no error. */
export function satisfy(job: Job, node: ts.Expression, type: string): void {
  makeOperand(job, node);
  const { parent } = node;
  const isOperand = ts.isPropertyAccessExpression(parent) ||
    ts.isAwaitExpression(parent);
  if (isOperand) wrap(job, node, "(", ` satisfies ${type})`);
  else job.edits.close(node.end, ` satisfies ${type}`);
}

/** Whether `node` is returned from a function, or starts a variable, whose type is written. */
export function hasDeclaredType({ parent }: ts.Node): boolean {
  const isPassedOn = ts.isParenthesizedExpression(parent) ||
    ts.isConditionalExpression(parent);
  if (isPassedOn) return hasDeclaredType(parent);
  const owner = ts.isReturnStatement(parent)
    ? ts.findAncestor(parent, ts.isFunctionLike)
    : parent;
  return owner !== undefined &&
    (ts.isFunctionLike(owner) || ts.isVariableDeclaration(owner)) &&
    owner.type !== undefined;
}

/** Whether `node`, or anything in it outside inner functions, passes `test`. */
export function hasPart(
  node: ts.Node,
  test: (part: ts.Node) => boolean,
): boolean {
  return nodesIn({ ts }, node, ts.isFunctionLike).some(test);
}

/** A call or a `new`, with its brackets. */
export type Call = (ts.CallExpression | ts.NewExpression) & {
  readonly arguments: ts.NodeArray<ts.Expression>;
};

/** Removes the type arguments of `call`, and returns the text of each with its edits. */
export function takeTypeArguments(
  { edits, file }: Job,
  { typeArguments }: Call,
): string[] {
  if (!typeArguments) return [];
  const texts = typeArguments.map((type) =>
    edits.take(type.getStart(), type.end)
  );
  edits.replace(
    typeArguments.pos - 1,
    file.text.indexOf(">", typeArguments.end) + 1,
    "",
  );
  return texts;
}

/** Gives type arguments to a call that has none, or whose own were taken. */
export function giveTypeArguments(
  { edits }: Job,
  call: Call,
  ...types: string[]
): void {
  edits.open(call.arguments.pos - 1, `<${types.join(", ")}>`);
}

/** The call in which `callee` is called, if there is one. */
export function callOf(callee: ts.Node): Call | undefined {
  const { parent } = callee;
  const isCall = ts.isCallExpression(parent) || ts.isNewExpression(parent);
  return isCall && parent.expression === callee && parent.arguments
    ? parent as Call
    : undefined;
}

function isAwaited({ parent }: ts.Node): boolean {
  return ts.isParenthesizedExpression(parent)
    ? isAwaited(parent)
    : ts.isAwaitExpression(parent);
}

/** Whether nothing runs between `node` and the `await` of the chain that it is in. */
export function isWaitedFor(node: ts.Node): boolean {
  const { parent } = node;
  const goesOn =
    (ts.isPropertyAccessExpression(parent) || ts.isCallExpression(parent)) &&
    parent.expression === node;
  return goesOn
    ? isWaitedFor(parent)
    : isAwaited(node) || ts.isYieldExpression(parent);
}

/** Whether `node` is a name, or a row of them such as `this.saved`, which can be read twice. */
export function isName(node: ts.Node): boolean {
  return ts.isPropertyAccessExpression(node)
    ? isName(node.expression)
    : ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword;
}

/** Puts brackets around `node` unless a call or a `.` can follow it as it is. */
export function makeOperand(job: Job, node: ts.Expression): void {
  if (!ts.isLeftHandSideExpression(node) || ts.isOptionalChain(node)) {
    wrap(job, node, "(", ")");
  }
}

/** A name for a new parameter that hides nothing which `code` uses. */
export function freshName(wish: string, code: ts.Node): string {
  const words = code.getText().split(/[^\w$]+/);
  let name = wish;
  for (let count = 2; words.includes(name); count++) name = wish + count;
  return name;
}

export function signatureOf(
  { checker }: Job,
  fn: ts.Node,
): ts.Signature | undefined {
  return checker.getTypeAtLocation(fn).getNonNullableType().getCallSignatures()
    .at(-1);
}
