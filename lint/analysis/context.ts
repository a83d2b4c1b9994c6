// What every check is given, and what it gives.
import type TS from "typescript";
import type { FindingId } from "../checks/messages.ts";
import type { Compiler } from "../compilers/compiler.ts";

export type Context = Compiler;

/** A way in which a failure can be lost, and where. */
export interface Finding {
  readonly node: TS.Node;
  readonly id: FindingId;
}
