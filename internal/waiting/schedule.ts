// Runs a plan to its end as one promise, for the features that give one Result.
import type { JoinOptions } from "../../waiting_types.ts";
import type { Entry } from "../text/stack_frames.ts";
import { errAtCaller } from "../values/err_at_caller.ts";
import { keepAlive } from "./keep_alive.ts";
import { type Plan, Scheduler } from "./scheduler.ts";
import type { AnyResult, Ending } from "./task_group.ts";

/** Gives how the call ended, after its grace. `onRun` gets the running scheduler. */
export function schedule<Item>(
  plan: Plan<Item>,
  options: JoinOptions,
  onRun?: (scheduler: Scheduler<Item>) => void,
): Promise<Ending> {
  return new Promise((resolve) => {
    let letGo: (() => void) | undefined;
    const scheduler: Scheduler<Item> = new Scheduler(
      plan,
      options,
      (ending) => {
        letGo?.();
        scheduler.group.afterGrace(() => resolve(ending));
      },
      resolve,
    );
    if (options.signal?.aborted === false) letGo = keepAlive(scheduler);
    scheduler.run();
    onRun?.(scheduler);
  });
}

/**
 * The Result of a call that ended early, or its throw. It gives nothing for one that
 * ran to its end. Call it in `entry` itself, after the `await`.
 */
export function earlyResult(
  ending: Ending,
  entry: Entry,
): AnyResult | undefined {
  if (ending.kind === "threw") throw ending.thrown;
  if (ending.kind === "aborted") return errAtCaller(ending.error, entry);
  return ending.kind === "decided" ? ending.result : undefined;
}

/**
 * The part of a plan that keeps the Results in the order of their tasks, until one of
 * the variant `endsAt` comes. It keeps an `Err` whole, for its notes, and of an `Ok`
 * only the value, to hold no more.
 */
export function keepUntil(
  endsAt: "Ok" | "Err",
): Pick<Plan<unknown>, "take"> & { kept: unknown[] } {
  const kept: unknown[] = [];
  return {
    kept,
    take(result, index) {
      if ((result.ok ? "Ok" : "Err") === endsAt) return true;
      // Writing past the end would leave a hole, which makes an array slow for good.
      while (kept.length < index) kept.push(undefined);
      kept[index] = result.ok ? result.value : result;
      return false;
    },
  };
}
