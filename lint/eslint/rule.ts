// The ESLint rule `must-use`, over the same analysis as the command's.
//
// The parser of a Vue or Svelte file hands TypeScript a text of its own making, so
// places are taken from ESLint's nodes and never from TypeScript's.
import type TS from "typescript";
import { CHECKS } from "../checks/all.ts";
import { problemsIn } from "../checks/problems.ts";
import { inProcess } from "../compilers/in_process.ts";
import { ownOptionsOf } from "./own_options.ts";
import { typeScriptOf } from "./parser_typescript.ts";

/** A place as ESLint counts it: lines from 1, and columns from 0. */
export interface Position {
  /** The line. */
  line: number;
  /** The column. */
  column: number;
}

/** As much of ESLint's rule context as the rule uses. */
export interface RuleContext {
  /** The file that is being linted. */
  filename: string;
  /** The file's source, which holds the parser's services. */
  sourceCode: object;
  /** Reports a problem. */
  report(
    problem: { messageId: string; loc: { start: Position; end: Position } },
  ): void;
}

/** A rule as ESLint takes it. */
export interface Rule {
  /** What ESLint needs to know of the rule. */
  meta: {
    type: "problem";
    docs: { description: string };
    schema: [];
    hasSuggestions: true;
    messages: Record<string, string>;
  };
  /** Gives the listeners for one file. */
  create(context: RuleContext): Record<string, (node: object) => void>;
}

interface EsNode {
  type: string;
  range: [number, number];
  parent?: EsNode | null;
}

interface SourceCode {
  getLocFromIndex(offset: number): Position;
  ast: { templateBody?: { tokens: { value: string }[] } };
  parserServices?: {
    program?: TS.Program | null;
    esTreeNodeToTSNodeMap?: { get(node: object): TS.Node | undefined };
  };
}

/** ESLint's node for each TypeScript node of the file's own script. */
type Twins = Map<TS.Node, EsNode>;

/** ESLint wants every id in advance. The text of a problem is filled in when it is reported. */
function messagesById(): Record<string, string> {
  const remedies = CHECKS.flatMap(({ remedies = [] }) => remedies);
  return Object.fromEntries([
    ["unresolved", "{{text}}"],
    ...CHECKS.map(({ id }) => [id, "{{text}}"]),
    ...remedies.map(({ id, description }) => [id, description]),
  ]);
}

export const rule: Rule = {
  meta: {
    type: "problem",
    docs: { description: "Report a Result whose failure is lost" },
    schema: [],
    hasSuggestions: true,
    messages: messagesById(),
  },
  create(context): ReturnType<Rule["create"]> {
    const { parserServices } = context.sourceCode as SourceCode;
    const { program, esTreeNodeToTSNodeMap: toTs } = parserServices ?? {};
    if (!program || !toTs) {
      // A component with no script, or one in plain JavaScript, gets no types.
      if (/\.(vue|svelte|astro)$/.test(context.filename)) return {};
      throw new Error(
        `Cannot run fallible/must-use on ${context.filename}: it needs type information. Use typescript-eslint's parser with parserOptions.projectService`,
      );
    }
    const twins: Twins = new Map();
    return {
      "*"(node) {
        const twin = toTs.get(node);
        if (twin && !twins.has(twin)) twins.set(twin, node as EsNode);
      },
      "Program:exit": () => lintFile(context, program, twins),
    };
  },
};

function lintFile(
  context: RuleContext,
  program: TS.Program,
  twins: Twins,
): void {
  const [anyNode] = twins.keys();
  const file = anyNode?.getSourceFile();
  if (!file) return;
  const ts = typeScriptOf(file);
  function twinOf(node: TS.Node): EsNode | undefined {
    // ESLint has no node for brackets.
    const twin = ts.isParenthesizedExpression(node)
      ? twinOf(node.expression)
      : twins.get(node);
    return twin && !isInMarkup(twin) ? twin : undefined;
  }
  const source = context.sourceCode as SourceCode;
  // TypeScript never sees Vue's template, which may read a variable of the script.
  const { tokens = [] } = source.ast.templateBody ?? {};
  const own = ownOptionsOf(ts, program);
  const problems = problemsIn(inProcess(ts, program, own), file, {
    rangeOf: (node) => twinOf(node)?.range,
    markupMayRead: (name) =>
      tokens.some(({ value }) => value === name.getText()),
  });
  for (const { id, range, message, suggestions } of problems) {
    const [start, end] = range.map((offset) => source.getLocFromIndex(offset));
    const suggest = suggestions.map(({ id, replacements }) => ({
      messageId: id,
      fix: () => replacements,
    }));
    const problem = {
      messageId: id,
      data: { text: message },
      loc: { start: start!, end: end! },
      suggest,
    };
    context.report(problem);
  }
}

/** To TypeScript, each expression in Svelte's markup looks like a statement. */
function isInMarkup(node: EsNode): boolean {
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (outer.type === "SvelteScriptElement") return false;
    if (outer.type.startsWith("Svelte") && outer.parent?.type === "Program") {
      return true;
    }
  }
  return false;
}
