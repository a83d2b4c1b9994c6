/**
 * The ESLint plugin. Its rule `must-use` reports a Result that is ignored.
 *
 * @module
 */
import { createRequire } from "node:module";
import process from "node:process";
import { join } from "node:path";
import type TS from "typescript";
import { analyse } from "./checks/analysis.ts";
import { isOurSpecifier, unresolvedImports } from "./checks/unresolved.ts";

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
    problem: { message: string; loc: { start: Position; end: Position } },
  ): void;
}

/** A flat-config plugin. */
export interface Plugin {
  /** Its name. */
  meta: { name: string };
  /** Its one rule. */
  rules: {
    "must-use": {
      meta: { type: "problem"; docs: { description: string }; schema: [] };
      create(context: RuleContext): { Program(node: object): void };
    };
  };
  /** `recommended` turns the rule on for TypeScript files, as `fallible/must-use`. */
  configs: {
    recommended: {
      name: string;
      files: string[];
      plugins: { fallible: Pick<Plugin, "meta" | "rules"> };
      rules: { "fallible/must-use": "error" };
    };
  };
}

interface ParserServices {
  program?: TS.Program | null;
  esTreeNodeToTSNodeMap?: { get(node: object): TS.SourceFile };
}

let parsersTypeScript: typeof TS | undefined;

/**
 * The copy of TypeScript that parsed `file`. Any other, ours included, numbers
 * its kinds of node differently, and would find almost nothing.
 */
function typeScriptOf(file: TS.SourceFile): typeof TS {
  function parsed(
    candidate: Partial<typeof TS> | undefined,
  ): candidate is typeof TS {
    if (!candidate || !Object.hasOwn(candidate, "createSourceFile")) {
      return false;
    }
    return candidate.createSourceFile!("", "", file.languageVersion)
      .constructor === file.constructor;
  }
  if (!parsed(parsersTypeScript)) {
    const { cache } = createRequire(join(process.cwd(), "index.js"));
    parsersTypeScript = Object.entries(cache)
      .filter(([path]) => /(typescript|tsserverlibrary)\.js$/.test(path))
      .map(([, module]) => module?.exports)
      .find(parsed);
  }
  if (parsersTypeScript) return parsersTypeScript;
  throw new Error(
    "Cannot run fallible/must-use: the TypeScript that the parser uses was not found. Run the fallible-lint command instead",
  );
}

function lintFile(context: RuleContext, root: object): void {
  const { parserServices } = context.sourceCode as {
    parserServices?: ParserServices;
  };
  const program = parserServices?.program;
  const file = parserServices?.esTreeNodeToTSNodeMap?.get(root);
  if (!program || !file) {
    throw new Error(
      `Cannot run fallible/must-use on ${context.filename}: it needs type information. Use typescript-eslint's parser with parserOptions.projectService`,
    );
  }
  const ts = typeScriptOf(file);
  const unresolved = unresolvedImports(ts, program, file)
    .filter(({ text }) => isOurSpecifier(text))
    .map((node) => ({
      node,
      message:
        `Cannot check Results: "${node.text}" does not resolve to types.`,
    }));
  for (
    const { node, message } of [...unresolved, ...analyse(ts, program, file)]
  ) {
    const loc = {
      start: positionOf(file, node.getStart()),
      end: positionOf(file, node.end),
    };
    context.report({ message, loc });
  }
}

function positionOf(file: TS.SourceFile, offset: number): Position {
  const { line, character } = file.getLineAndCharacterOfPosition(offset);
  return { line: line + 1, column: character };
}

/** The plugin, for `eslint.config.js`. */
const plugin: Plugin = {
  meta: { name: "@fallible/lint" },
  rules: {
    "must-use": {
      meta: {
        type: "problem",
        docs: { description: "Report a Result whose failure is lost" },
        schema: [],
      },
      create: (context) => ({ Program: (root) => lintFile(context, root) }),
    },
  },
  configs: {
    recommended: {
      name: "fallible/recommended",
      files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
      // A getter, since ESLint refuses two different objects under one name.
      get plugins() {
        return { fallible: plugin };
      },
      rules: { "fallible/must-use": "error" },
    },
  },
};

export default plugin;
