// Makes random trees of the calls that wait, for `tree_trial.ts` to run.
import fc from "fast-check";

export type Gives = "Ok" | "Err" | "throw";

/** A task that calls nothing of ours. */
export interface Leaf {
  /** When it ends if nothing aborts it. */
  ends: number | "at once" | "never";
  gives: Gives;
  onAbort: "stops" | "ignores it" | "cleans up slowly" | "cleans up badly";
  /** When it aborts the signal of the whole tree, if it does. */
  abortsTree: "as it starts" | "as it ends" | undefined;
}

/** A call, with a task for each child. In `tryScope`, each task spawns the next two. */
export interface Branch {
  call: typeof CALL_NAMES[number];
  children: Tree[];
  ms: number;
  concurrency: number;
  grace: number;
  keepSignal: boolean;
}

export type Tree = Leaf | Branch;

export interface Scenario {
  tree: Branch;
  /** When the tree's signal aborts, which ends the tasks that never would. */
  abortAt: number;
}

const CALL_NAMES = [
  "withTimeout",
  "tryTimeout",
  "tryTimeout until a signal",
  "retry",
  "tryJoin",
  "tryAny",
  "tryMap",
  "streamMap",
  "tryScope",
  "withIdleTimeout",
] as const;

const MAX_DEPTH = 4;

function leaves(...ends: Leaf["ends"][]): fc.Arbitrary<Leaf> {
  return fc.record({
    ends: fc.constantFrom(...ends),
    gives: fc.constantFrom("Ok", "Ok", "Ok", "Ok", "Err", "Err", "throw"),
    onAbort: fc.constantFrom(
      "stops",
      "ignores it",
      "cleans up slowly",
      "cleans up badly",
    ),
    abortsTree: fc.oneof(
      { weight: 20, arbitrary: fc.constant(undefined) },
      { weight: 1, arbitrary: fc.constantFrom("as it starts", "as it ends") },
    ),
  });
}

function branches(
  depth: number,
  leaf: fc.Arbitrary<Leaf>,
): fc.Arbitrary<Branch> {
  const child: fc.Arbitrary<Tree> = depth === 1
    ? leaf
    : fc.oneof(leaf, branches(depth - 1, leaf));
  return fc.record({
    call: fc.constantFrom(...CALL_NAMES),
    children: fc.array(child, { minLength: 1, maxLength: 4 }),
    ms: fc.constantFrom(0, 11, 31, 500, Infinity),
    concurrency: fc.constantFrom(1, 2, Infinity),
    grace: fc.constantFrom(0, 5, 29, Infinity),
    keepSignal: fc.boolean(),
  });
}

function scenarios(leaf: fc.Arbitrary<Leaf>): fc.Arbitrary<Scenario> {
  return fc.record({
    tree: branches(MAX_DEPTH, leaf),
    abortAt: fc.constantFrom(2, 17, 37, 5000, 5000),
  });
}

export const anyScenario = scenarios(leaves("at once", 0, 7, 19, 43, "never"));

/** Its Results do not depend on how many microtasks a step takes. */
export const timedScenario = scenarios(leaves(1, 7, 19, 43));
