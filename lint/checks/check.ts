// The shape of a check: how it finds a mistake, what it says, and what it offers to write.
import type TS from "typescript";
import type { Context } from "../analysis/context.ts";

export interface Check {
  /** The name that the manual lists. It never changes, and several checks may share it. */
  readonly id: string;
  /** What is wrong, and then what to do. */
  readonly message: string;
  /** Is called for each node that has parts, and returns the nodes to mark. */
  find(context: Context, node: TS.Node): readonly TS.Node[];
  /** A message that fits the marked node better, if there is one. */
  reword?(context: Context, marked: TS.Node): string | false | undefined;
  /** The first of these that has edits is suggested. */
  readonly remedies?: readonly Remedy[];
  /** The finding is shown on the last character of the marked node, such as a closing brace. */
  readonly marksEnd?: boolean;
  /** The check may mark a variable that the markup of a component reads. */
  readonly marksVariables?: boolean;
  /**
   * The nodes whose types could show that the marked code is right. The plugin holds the
   * finding back if one of them comes from a dependency that it cannot read.
   */
  witnesses?(context: Context, marked: TS.Node): readonly TS.Node[];
}

/** A fix that an editor can offer. */
export interface Remedy {
  readonly id: string;
  readonly description: string;
  /** Returns nothing where the fix would not compile, or would change the code's meaning. */
  edits(context: Context, marked: TS.Node): Edit[] | undefined;
}

/** Text to put around a node, or in its place. */
export interface Edit {
  readonly node: TS.Node;
  readonly before?: string;
  readonly instead?: string;
  readonly after?: string;
}

export interface Finding {
  readonly check: Check;
  readonly node: TS.Node;
}

/** The offset at which a finding is shown. */
export function startOf({ check, node }: Finding): number {
  return check.marksEnd ? node.end - 1 : node.getStart();
}
