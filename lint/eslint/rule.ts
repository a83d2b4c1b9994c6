// The ESLint rule `must-use`, over the same analysis as the command's.
//
// The parser of a Vue or Svelte file hands TypeScript a text of its own making, so
// places are taken from ESLint's nodes and never from TypeScript's.
import type TS from "typescript";
import { analyse } from "../checks/all.ts";
import type { Finding } from "../analysis/context.ts";
import { inProcess } from "../compilers/in_process.ts";
import { MESSAGES, OPTION_MESSAGES } from "../checks/messages.ts";
import { messageOf } from "../checks/wording.ts";
import { typeScriptOf } from "./parser_typescript.ts";
import {
  replacementsFor,
  SUGGESTIONS,
  suggestionsFor,
} from "../checks/suggestions.ts";
import { isOurSpecifier, unresolvedImports } from "../analysis/unresolved.ts";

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
  /** Its source, which holds the parser's services. */
  sourceCode: object;
  /** Reports a problem. */
  report(
    problem: { messageId: string; loc: { start: Position; end: Position } },
  ): void;
}

/** A rule as ESLint takes it. */
export interface Rule {
  /** What ESLint needs to know of it. */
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
  loc: { start: Position; end: Position };
  parent?: EsNode | null;
}

interface SourceCode {
  ast: { templateBody?: { tokens: { value: string }[] } };
  parserServices?: {
    program?: TS.Program | null;
    esTreeNodeToTSNodeMap?: { get(node: object): TS.Node | undefined };
  };
}

/** ESLint's node for each of TypeScript's that stands in the file's own script. */
type Twins = Map<TS.Node, EsNode>;

export const rule: Rule = {
  meta: {
    type: "problem",
    docs: { description: "Report a Result whose failure is lost" },
    schema: [],
    hasSuggestions: true,
    messages: {
      ...MESSAGES,
      // These keep their ids, whether they are worded for a Result or for an Option.
      ...Object.fromEntries(
        Object.keys(OPTION_MESSAGES).map((id) => [id, "{{text}}"]),
      ),
      ...SUGGESTIONS,
      unresolved:
        'Cannot check Results: "{{specifier}}" does not resolve to types.',
    },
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
  const compiler = inProcess(ts, program);
  function twinOf(node: TS.Node): EsNode | undefined {
    // ESLint has no node for brackets.
    const twin = ts.isParenthesizedExpression(node)
      ? twinOf(node.expression)
      : twins.get(node);
    return twin && !isInMarkup(twin) ? twin : undefined;
  }
  function report(
    node: TS.Node,
    problem: { messageId: string; data?: object; suggest?: object[] },
  ): void {
    const twin = twinOf(node);
    if (twin) context.report({ ...problem, loc: twin.loc });
  }

  for (const node of unresolvedImports(compiler, file)) {
    if (isOurSpecifier(node.text)) {
      report(node, { messageId: "unresolved", data: { specifier: node.text } });
    }
  }
  for (const finding of analyse(compiler, file)) {
    if (isReadByTemplate(finding, context.sourceCode as SourceCode)) continue;
    const suggest = suggestionsFor(compiler, finding)
      .filter(({ edits }) => edits.every(({ node }) => twinOf(node)))
      .map(({ id, edits }) => ({
        messageId: id,
        fix: () =>
          edits.flatMap((edit) =>
            replacementsFor(edit, twinOf(edit.node)!.range)
          ),
      }));
    const data = { text: messageOf(compiler, finding) };
    report(finding.node, { messageId: finding.id, data, suggest });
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

/** TypeScript never sees Vue's template, which may read a variable of the script. */
function isReadByTemplate({ id, node }: Finding, { ast }: SourceCode): boolean {
  const name = id === "unread" || id === "nested" ? node.getText() : undefined;
  return ast.templateBody?.tokens.some((token) => token.value === name) ??
    false;
}
