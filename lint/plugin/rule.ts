// The rule `must-use`, as `deno lint` and oxlint call it.
import { existsSync } from "node:fs";
import { basename, dirname, parse, resolve } from "node:path";
import type { Problem } from "../checks/problems.ts";
import { CannotCheck } from "../projects/project.ts";
import { lintText } from "./lint_text.ts";
import { Workspace } from "./workspace.ts";

/** As much of either linter's context as the rule uses. */
export interface HostContext {
  /** The file that is being linted. */
  filename: string;
  /**
   * The file's text, which an editor may not have saved. For a component, this is one of its
   * scripts.
   */
  sourceCode: { text: string };
  /** Reports a problem. */
  report(problem: { message: string; range: [number, number] }): void;
}

/** A rule as both linters take it. */
export interface HostRule {
  /** What oxlint needs to know of the rule. */
  meta: {
    type: "problem";
    docs: { description: string };
    hasSuggestions: true;
  };
  /** Gives the listeners for one file. */
  create(context: HostContext): { Program(): void };
}

/** Neither linter says when a run ends, so the workspace lasts as long as the process. */
let workspace: Workspace | undefined;

export const rule: HostRule = {
  meta: {
    type: "problem",
    docs: { description: "Report a Result whose failure is lost" },
    hasSuggestions: true,
  },
  create: (context) => ({ Program: () => lint(context) }),
};

/** Deno names an untitled buffer `/Untitled-1`, though it belongs to the project that is open. */
function pathOf({ filename }: HostContext): string {
  const path = resolve(filename);
  const isUntitled = dirname(path) === parse(path).root && !existsSync(path);
  return isUntitled ? resolve(basename(path)) : path;
}

function lint(context: HostContext): void {
  const { text } = context.sourceCode;
  let problems: Omit<Problem, "id" | "node">[];
  try {
    workspace ??= new Workspace();
    const path = pathOf(context);
    problems = workspace.examine(
      path,
      text,
      (compiled) => lintText(path, text, compiled),
    );
  } catch (thrown) {
    // An editor shows nothing of a throw.
    const reason = thrown instanceof CannotCheck
      ? thrown.message
      : String(thrown);
    const message = `Cannot check Results: ${reason}`;
    problems = [{
      message,
      range: [0, Math.min(1, text.length)],
      suggestions: [],
    }];
  }
  for (const { message, range, suggestions } of problems) {
    // Deno ignores `suggest`. It gets no `fix`, which `--fix` would apply unasked.
    const suggest = suggestions.map(({ description, replacements }) => ({
      desc: description,
      fix: () => replacements,
    }));
    // Deno takes the place from `range`, and oxlint from `node`.
    const problem = { message, range, node: { range }, suggest };
    context.report(problem);
  }
}
