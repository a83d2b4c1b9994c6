// Random trees of the calls that wait keep every promise of the manual.
import { assert } from "@std/assert";
import fc from "fast-check";
import * as fallible from "../../mod.ts";
import { anyScenario } from "../support/call_trees.ts";
import { runTrial } from "../support/tree_trial.ts";

Deno.test("nested calls settle, lose nothing and leave nothing", async () => {
  await fc.assert(
    fc.asyncProperty(anyScenario, async (scenario) => {
      const { broken } = await runTrial(fallible, scenario);
      assert(broken.length === 0, broken.join(", "));
    }),
    { seed: 36, numRuns: 5000, includeErrorInReport: true },
  );
});
