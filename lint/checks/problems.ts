// What the ESLint rule and the plugin report for one file: imports of Fallible that give no
// types, and the findings with their suggestions.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";
import { isOurSpecifier, unresolvedImports } from "../analysis/unresolved.ts";
import { analyse, messageOf } from "./all.ts";
import type { Edit, Finding } from "./check.ts";

/** What differs from one linter to the other. */
export interface Host {
  /** The place of `node` in the linter's text, or nothing if it stands in no script there. */
  rangeOf(node: TS.Node): Range | undefined;
  /** Whether the markup of a component may read the variable that `name` declares. */
  markupMayRead(name: TS.Node): boolean;
  /** What an import map makes of `specifier`. */
  targetOf?(specifier: string): string | undefined;
  /** Whether `node` has its type from a dependency that could not be read. */
  isUnread?(node: TS.Node): boolean;
}

export type Range = [start: number, end: number];

export interface Problem {
  readonly id: string;
  readonly node: TS.Node;
  readonly range: Range;
  readonly message: string;
  readonly suggestions: Suggestion[];
}

export interface Suggestion {
  readonly id: string;
  readonly description: string;
  /** As ESLint and oxlint take them. */
  readonly replacements: { range: Range; text: string }[];
}

export function problemsIn(
  context: Context,
  file: TS.SourceFile,
  host: Host,
): Problem[] {
  const blind = unresolvedImports(context, file).flatMap((node) => {
    const message = blindImportMessage(node.text, host);
    const range = host.rangeOf(node);
    return message && range
      ? { id: "unresolved", node, range, message, suggestions: [] }
      : [];
  });
  const found = analyse(context, file).flatMap((finding): Problem[] => {
    const { check: { id, marksEnd }, node } = finding;
    const range = host.rangeOf(node);
    if (!range || mayBeFalse(context, finding, host)) return [];
    return [{
      id,
      node,
      range: marksEnd ? [range[1] - 1, range[1]] : range,
      message: messageOf(context, finding),
      suggestions: suggestionsFor(context, finding, host),
    }];
  });
  return [...blind, ...found];
}

/** Only an import of Fallible itself is reported, since it hides every Result. */
function blindImportMessage(specifier: string, host: Host): string | undefined {
  const target = specifier.startsWith(".")
    ? undefined
    : host.targetOf?.(specifier);
  if (!isOurSpecifier(specifier) && !isOurSpecifier(target ?? "")) {
    return undefined;
  }
  const advice = target
    ? `It stands for ${target}, which cannot be read.`
    : "Install it, or map it in your config.";
  return `Cannot check Results: "${specifier}" does not resolve to types. ${advice}`;
}

function mayBeFalse(
  context: Context,
  { check, node }: Finding,
  host: Host,
): boolean {
  const isVariable = check.marksVariables && context.ts.isIdentifier(node);
  if (isVariable && host.markupMayRead(node)) return true;
  const witnesses = check.witnesses?.(context, node) ?? [];
  return witnesses.some((witness) => host.isUnread?.(witness));
}

function suggestionsFor(
  context: Context,
  { check, node }: Finding,
  host: Host,
): Suggestion[] {
  for (const { id, description, edits: editsFor } of check.remedies ?? []) {
    const edits = editsFor(context, node);
    if (!edits) continue;
    if (!edits.every((edit) => host.rangeOf(edit.node))) return [];
    const replacements = edits.flatMap((edit) =>
      replacementsFor(edit, host.rangeOf(edit.node)!)
    );
    return [{ id, description, replacements }];
  }
  return [];
}

function replacementsFor(
  { before = "", instead, after = "" }: Edit,
  range: Range,
): Suggestion["replacements"] {
  if (instead) return [{ range, text: instead }];
  const [start, end] = range;
  return [
    { range: [start, start], text: before },
    { range: [end, end], text: after },
  ];
}
