// Works out the edits for one file, by showing each of its nodes to the conversions.
import { mayBePromise } from "../analysis/result_shape.ts";
import { lastNameIn, nodesIn } from "../analysis/syntax.ts";
import ts from "../libraries/typescript.ts";
import { CORE, isDirect, isElement, isJavaScript } from "./bindings.ts";
import { convertBlock, convertYield } from "./blocks.ts";
import { noteCall } from "./differences.ts";
import { type Edit, Edits } from "./edits.ts";
import { convertCall, convertValue } from "./functions.ts";
import { callOf, type Job, replace, type Setting } from "./job.ts";
import {
  isHandedOn,
  isLeftBehindCall,
  migratedKindOf,
  staysTheirs,
} from "./left_behind.ts";
import { convertMethod, METHODS } from "./methods.ts";
import { Names } from "./names.ts";
import {
  exportNameOf,
  isTheirs,
  isTheirSpecifier,
  isTheirType,
  isTypeName,
  TWINS,
} from "./neverthrow.ts";
import { noteSurroundings } from "./surroundings.ts";
import { addHelper, convertCalledAtOnce } from "./throwables.ts";
import { convertInfer, convertType, keepInferred } from "./types.ts";

export interface Conversion {
  readonly edits: Edit[];
  readonly notes: { readonly offset: number; readonly message: string }[];
  /** How many calls of neverthrow the file has. */
  calls: number;
}

/** What neverthrow has after a dot, other than its methods. */
const MEMBERS = [
  ...Object.keys(TWINS),
  "fromSafePromise",
  "fromAsyncThrowable",
  "combine",
  "combineWithAllErrors",
];

export function convertFile(
  file: ts.SourceFile,
  setting: Setting,
): Conversion {
  const nodes = innerFirst(file);
  const notes: Conversion["notes"] = [];
  const job: Job = {
    ...setting,
    file,
    edits: new Edits(file.text),
    names: new Names(file, setting.checker, nodes),
    note: (node, message) =>
      void notes.push({ offset: node.getStart(), message }),
  };
  const stuck = job.names.bindings.find(({ element }) =>
    comesFromLeftBehind(job, element)
  );
  if (stuck) {
    job.note(
      stuck.element,
      "This file gets neverthrow from a module that is not being migrated, and was left as it is. Migrate the two together.",
    );
    return { edits: [], notes, calls: 0 };
  }
  let calls = 0;
  for (const node of nodes) {
    const name = visit(job, node);
    const call = name && callOf(node);
    if (!call) continue;
    calls++;
    noteCall(job, call, name);
  }
  addHelper(job);
  job.names.editImports(job.edits);
  return { edits: job.edits.sorted(), notes, calls };
}

/** Every node, after the nodes inside it. In JavaScript, that includes the types in comments. */
function innerFirst(file: ts.SourceFile): ts.Node[] {
  const nodes = nodesIn({ ts }, file);
  const comments = isJavaScript(file)
    ? nodes.flatMap((node) => (node as { jsDoc?: ts.Node[] }).jsDoc ?? [])
    : [];
  const inComments = comments.flatMap((comment) => nodesIn({ ts }, comment));
  return [...new Set([...nodes, ...inComments])].reverse();
}

function comesFromLeftBehind(
  { checker, isLeftBehind }: Job,
  element: ts.Node,
): boolean {
  const statement = ts.findAncestor(element, ts.isImportDeclaration);
  const module = statement &&
    checker.getSymbolAtLocation(statement.moduleSpecifier)?.valueDeclaration;
  return module !== undefined && !isTheirs(module) && isLeftBehind(module);
}

/** Converts `node`, and gives the name of the function or method of neverthrow that it is. */
function visit(job: Job, node: ts.Node): string | undefined {
  noteSurroundings(job, node);
  if (ts.isCallExpression(node)) keepInferred(job, node);
  if (ts.isStringLiteralLike(node)) convertSpecifier(job, node);
  else if (ts.isElementAccessExpression(node)) noteIndexedMethod(job, node);
  else if (ts.isYieldExpression(node)) convertYield(job, node);
  else if (ts.isConditionalTypeNode(node)) {
    const { typeName, qualifier } = node.extendsType as Partial<
      ts.TypeReferenceNode & ts.ImportTypeNode
    >;
    const tested = typeName ?? qualifier;
    if (tested && exportNamedBy(job, tested) === "Result") {
      convertInfer(job, node);
    }
  } else if (isLeftBehindCall(job, node) && isHandedOn(job, node)) {
    job.note(
      node,
      "This gives neverthrow's Result, from code that is not being migrated. Convert it with the bridge in the manual's page on switching.",
    );
  } else if (
    ts.isPropertyAccessExpression(node) && METHODS.has(node.name.text)
  ) return visitMethod(job, node);
  else if (readsImpossiblePayload(job, node)) {
    job.edits.replace(node.expression.end, node.end, `["${node.name.text}"]`);
  } else return visitReference(job, node);
}

/**
 * Whether `node` reads a payload that cannot exist, such as `result.error` after `isErr()`
 * where `result` is only ever an `Ok`. With our types `result` is then `never`, whose
 * properties TypeScript lets one read only by index.
 */
function readsImpossiblePayload(
  { checker }: Job,
  node: ts.Node,
): node is ts.PropertyAccessExpression {
  if (!ts.isPropertyAccessExpression(node) || node.questionDotToken) {
    return false;
  }
  if (node.name.text !== "error" && node.name.text !== "value") return false;
  const receiver = checker.getTypeAtLocation(node.expression);
  const isBothVariants = receiver.isIntersection() &&
    receiver.types.filter(isTheirType).length > 1;
  return isBothVariants &&
    (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Never) !== 0;
}

function convertSpecifier(job: Job, node: ts.StringLiteralLike): void {
  const { imports } = job.file as ts.SourceFile & { imports: ts.Node[] };
  const isRequired = ts.isCallExpression(node.parent) &&
    node.parent.expression.getText() === "require";
  if (!imports.includes(node) && !isRequired) return;
  const module = job.checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (!isTheirs(module) && !isTheirSpecifier(node.text)) return;
  if (module) job.edits.replace(node.getStart() + 1, node.end - 1, CORE);
  else {job.note(
      node,
      "This has no types, so what it gives was not converted. Write it as an import, and run the command again.",
    );}
}

function visitMethod(
  job: Job,
  access: ts.PropertyAccessExpression,
): string | undefined {
  const name = access.name.text;
  const receiver = job.checker.getTypeAtLocation(access.expression);
  if (!job.checker.getSymbolAtLocation(access)?.declarations?.some(isTheirs)) {
    const looksTheirs = METHODS.get(name) !== name ||
      name === "match" && callOf(access)?.arguments.length === 2;
    const kind = looksTheirs && migratedKindOf(job, access.expression);
    if (kind && convertMethod(job, access, kind === "chain")) return name;
    if (looksTheirs && receiver.flags & ts.TypeFlags.Any) {
      const advice = job.unbuilt.length > 0
        ? `Build ${
          job.unbuilt.join(" and ")
        }, whose types are missing, and run the command again.`
        : "Convert it by hand if that is a Result.";
      job.note(
        access.name,
        `This ${name} is called on a value of type any, and was not converted. ${advice}`,
      );
    }
    return undefined;
  }
  if (staysTheirs(job, access.expression)) return undefined;
  if (!convertMethod(job, access, mayBePromise(job, receiver))) {
    noteUnconverted(job, access.name, name);
  }
  return name;
}

/** Lists a method that is read by index, as in `result["match"]`, which is too rare to convert. */
function noteIndexedMethod(
  job: Job,
  { argumentExpression: key }: ts.ElementAccessExpression,
): void {
  if (!ts.isStringLiteralLike(key) || !METHODS.has(key.text)) return;
  const differs = METHODS.get(key.text) !== key.text || key.text === "match";
  if (
    differs &&
    job.checker.getSymbolAtLocation(key)?.declarations?.some(isTheirs)
  ) noteUnconverted(job, key, key.text);
}

/** The export of neverthrow that `node` names, as in `ok`, `nt.ok` or `Result.combine`. */
function exportNamedBy(
  job: Job,
  node: ts.Node,
): string | undefined {
  const { checker, names } = job;
  if (ts.isIdentifier(node) && !ts.isImportTypeNode(node.parent)) {
    const binding = isElement(node.parent) &&
        (node.parent as ts.BindingElement).initializer !== node
      ? undefined
      : names.bindingOf(node);
    return binding &&
      exportNameOf(checker, checker.getSymbolAtLocation(binding.element.name));
  }
  const last = lastNameIn(job, node);
  return last && MEMBERS.includes(last.text)
    ? exportNameOf(checker, checker.getSymbolAtLocation(last))
    : undefined;
}

function visitReference(job: Job, node: ts.Node): string | undefined {
  const name = exportNamedBy(job, node);
  const { parent } = node;
  // Of `Result.combine`, the whole is converted and not `Result`.
  if (!name || lastNameIn(job, parent) && exportNamedBy(job, parent)) {
    return undefined;
  }
  const call = callOf(node);
  if (call && convertCalledAtOnce(job, call, name)) return name;
  if (call && name === "safeTry") {
    if (convertBlock(job, call) === "tryBlock") {
      renameToTwin(job, node, "tryBlock");
    } else replace(job, node, job.names.of("asyncBlock"));
    return name;
  }
  const isType = isTypePosition(node);
  if (TWINS[name] && isType === isTypeName(name)) {
    renameToTwin(job, node, TWINS[name]);
    if (isType) convertType(job, parent as ts.NodeWithTypeArguments, name);
    else if (call) convertCall(job, call, TWINS[name]);
  } else if (
    !ts.isExpression(node) || ts.isTypeNode(parent) ||
    !convertValue(job, node, name)
  ) {
    noteUnconverted(job, node, name);
  }
  return name;
}

function isTypePosition({ parent }: ts.Node): boolean {
  return ts.isTypeReferenceNode(parent) ||
    ts.isImportTypeNode(parent) && !parent.isTypeOf ||
    ts.isExpressionWithTypeArguments(parent) && ts.isPartOfTypeNode(parent);
}

function renameToTwin(job: Job, node: ts.Node, twin: string): void {
  const binding = ts.isIdentifier(node) ? job.names.bindingOf(node) : undefined;
  if (!binding) {
    const last = lastNameIn(job, node)!;
    if (isDirect(exportAt(job, node))) replace(job, last, twin);
    return;
  }
  const local = binding.twin ? job.names.use(binding) : job.names.of(twin);
  const isShorthand = ts.isShorthandPropertyAssignment(node.parent) &&
    local !== node.getText();
  replace(job, node, isShorthand ? `${node.getText()}: ${local}` : local);
}

/** The export that `module.name` reads, before any re-export is followed. */
function exportAt(job: Job, node: ts.Node): ts.Symbol | undefined {
  const { checker } = job;
  const owner = ts.isIdentifier(node)
    ? ((node.parent as ts.ImportTypeNode).argument as ts.LiteralTypeNode)
      .literal
    : node.getChildAt(0);
  const symbol = checker.getSymbolAtLocation(owner);
  const module = symbol && symbol.flags & ts.SymbolFlags.Alias
    ? checker.getAliasedSymbol(symbol)
    : symbol;
  const name = lastNameIn(job, node)!.text;
  return module && checker.tryGetMemberInModuleExports(name, module) ||
    checker.getSymbolAtLocation(lastNameIn(job, node)!);
}

function noteUnconverted(job: Job, node: ts.Node, name: string): void {
  job.note(
    node,
    `This use of ${name} could not be converted. The manual's page on switching shows what to write.`,
  );
}
