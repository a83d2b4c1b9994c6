// What all findings of `misuse` have in common. Each explains an error that the compiler
// reports too, in a call of ours.
import type TS from "typescript";
import type { Context } from "../../analysis/context.ts";
import {
  isMissing,
  isVague,
  settledMembers,
} from "../../analysis/result_shape.ts";
import type { Type } from "../../compilers/compiler.ts";

const DIRECTIVE = /@ts-(expect-error|ignore)\b/;
/** Each file that declares one of our calls imports one of these. */
const OUR_TYPES = /from "\.\/(result|waiting|inference)_types\.[jt]s"/;

/** Whether `call` is to a function of ours, and not to a namesake. */
export function isOurCall(
  { types }: Context,
  call: TS.CallExpression,
): boolean {
  return OUR_TYPES.test(types.signatureAt(call)?.getSourceFile().text ?? "");
}

/** `marked`, provided that `call` is ours and that the compiler refuses it. */
export function ifRefused(
  context: Context,
  call: TS.Node,
  marked: TS.Node[],
): TS.Node[] {
  const isMisuse = marked.length > 0 &&
    isOurCall(context, call as TS.CallExpression) && isRefused(context, call);
  return isMisuse ? marked : [];
}

/** Whether the compiler has an error within `call`. Ask this last, since it checks the whole file. */
export function isRefused(context: Context, call: TS.Node): boolean {
  const from = call.getStart();
  return !expectsError(call) &&
    context.typeErrorsIn(call.getSourceFile()).some(({ start, end }) =>
      start < call.end && end > from
    );
}

/** Whether the compiler reports any errors of type in `file`. */
export function isTypeChecked(
  { own }: Context,
  { fileName, text }: TS.SourceFile,
): boolean {
  if (/^\s*\/\/\s*@ts-nocheck/m.test(text)) return false;
  return !/\.[cm]?jsx?$/.test(fileName) || own.checkJs ||
    /^\s*\/\/\s*@ts-check/m.test(text);
}

/** Whether a comment in `call`, or on the line before, tells the compiler that an error is meant. */
export function expectsError(call: TS.Node): boolean {
  const file = call.getSourceFile();
  const { line } = file.getLineAndCharacterOfPosition(call.getStart());
  return DIRECTIVE.test(
    file.text.slice(file.getLineStarts()[Math.max(0, line - 1)], call.end),
  );
}

/** Whether `type`, once awaited, may be something other than a Result, under the user's own settings. */
export function mayBePlain(context: Context, type: Type): boolean {
  const { types, own } = context;
  return settledMembers(context, type).some((member) => {
    if (isMissing(context, member)) return own.strictNullChecks ?? own.strict;
    const isUnknown = isVague(context, member) ||
      ["never", "parameter"].includes(types.kindOf(member));
    // Another library's Result has `isOk` too. It needs converting, and no `ok` around it.
    return !isUnknown && !types.has(member, "isOk");
  });
}
