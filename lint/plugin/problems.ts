// Runs the checks on the text that a linter has handed over.
import type TS from "typescript";
import type { Finding } from "../analysis/context.ts";
import { isOurSpecifier, unresolvedImports } from "../analysis/unresolved.ts";
import { analyse } from "../checks/all.ts";
import {
  type Replacement,
  replacementsFor,
  SUGGESTIONS,
  suggestionsFor,
} from "../checks/suggestions.ts";
import { messageOf } from "../checks/wording.ts";
import type { Compilation } from "../compilers/compiler.ts";
import { isComponentFile } from "../projects/files.ts";
import { parsedFile } from "../projects/source_file.ts";
import { restsOnUnread } from "./unread_types.ts";
import type { Compiled, Workspace } from "./workspace.ts";

export interface Problem {
  readonly message: string;
  readonly range: [number, number];
  readonly suggestions: { description: string; replacements: Replacement[] }[];
}

const rangeOf = (
  node: TS.Node,
): [number, number] => [node.getStart(), node.end];

export function problemsIn(
  workspace: Workspace,
  path: string,
  text: string,
): Problem[] {
  const isComponent = isComponentFile(path);
  const compiled = isComponent
    ? workspace.compileScript(path, text)
    : workspace.compile(path, text);
  const { compilation } = compiled;
  const file = parsedFile(compilation, compiled.path);
  const findings = analyse(compilation, file).filter((finding) =>
    !restsOnUnread(compilation, finding) &&
    !(isComponent && markupMayRead(compilation, finding))
  );
  return [
    ...missingTypesIn(file, compiled),
    ...findings.map((finding) => problemOf(compilation, finding)),
  ];
}

function problemOf(compilation: Compilation, finding: Finding): Problem {
  return {
    message: messageOf(compilation, finding),
    range: rangeOf(finding.node),
    suggestions: suggestionsFor(compilation, finding).map(({ id, edits }) => ({
      description: SUGGESTIONS[id],
      replacements: edits.flatMap((edit) =>
        replacementsFor(edit, rangeOf(edit.node))
      ),
    })),
  };
}

/** The imports of Fallible that give no types, behind which every Result would go unseen. */
function missingTypesIn(
  file: TS.SourceFile,
  { compilation, targetOf }: Compiled,
): Problem[] {
  return unresolvedImports(compilation, file).flatMap((node) => {
    const { text } = node;
    const target = text.startsWith(".")
      ? undefined
      : targetOf?.(text, file.fileName);
    if (!isOurSpecifier(text) && !isOurSpecifier(target ?? "")) return [];
    const advice = target
      ? `It stands for ${target}, which cannot be read.`
      : "Install it, or map it in your config.";
    const message =
      `Cannot check Results: "${text}" does not resolve to types. ${advice}`;
    return [{ message, range: rangeOf(node), suggestions: [] }];
  });
}

/** A component's markup can read any variable at the top of its script. */
function markupMayRead({ ts }: Compilation, { id, node }: Finding): boolean {
  const isVariable = ts.isIdentifier(node) &&
    (id === "unread" || id === "nested");
  const statement = isVariable &&
    ts.findAncestor(node, ts.isVariableDeclarationList)?.parent;
  return !!statement && ts.isVariableStatement(statement) &&
    ts.isSourceFile(statement.parent) &&
    !ts.findAncestor(node, ts.isFunctionLike);
}
