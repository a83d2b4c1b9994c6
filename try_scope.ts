// Runs tasks that are found on the way, all of which must succeed.
import type { Resolved } from "./inference_types.ts";
import { checkFunction } from "./internal/checks/arguments.ts";
import { checkJoinOptions } from "./internal/checks/waiting.ts";
import { resultOf } from "./internal/group/ending.ts";
import { ScopeQueue } from "./internal/group/scope_queue.ts";
import type {
  AbortError,
  TimeoutError,
} from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { JoinOptions, Scope } from "./waiting_types.ts";

/**
 * Runs `body`, which adds tasks with `scope.spawn`, as those tasks can in their turn.
 * It gives the body's Result once the body and all tasks have ended. The first `Err`
 * or throw aborts the rest, as in `tryJoin`. Declare the parameter as a `Scope<E>` to
 * say what the tasks may fail with.
 *
 * @example
 * ```ts
 * import { ok, type Scope, tryScope } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const links: Record<string, string[]> = { "/": ["/a", "/b"], "/a": ["/c"] };
 * const visited = await tryScope((scope: Scope<never>) => {
 *   const pages: string[] = [];
 *   function visit(page: string): void {
 *     scope.spawn(() => {
 *       pages.push(page);
 *       return ok(links[page]?.forEach(visit));
 *     });
 *   }
 *   visit("/");
 *   return ok(pages);
 * }, { concurrency: 8 });
 * assertEquals(visited, ok(["/", "/a", "/b", "/c"]));
 * ```
 */
export function tryScope<
  Returned extends
    | Result<unknown, unknown>
    | PromiseLike<Result<unknown, unknown>>,
  E = unknown,
  Signal extends AbortSignal | undefined = undefined,
>(
  body: (scope: Scope<E>) => Returned,
  options?: JoinOptions<Signal>,
): Promise<
  Result<
    OkOf<Resolved<Returned>>,
    | ErrOf<Resolved<Returned>>
    | E
    | (Signal extends AbortSignal ? TimeoutError | AbortError : never)
  >
>;
export async function tryScope(
  body: (scope: Scope) => unknown,
  options: unknown = {},
): Promise<Result<unknown, unknown>> {
  checkFunction(body, "body");
  checkJoinOptions(options);
  const scope = new ScopeQueue(tryScope, options);
  return resultOf(await scope.run(body), tryScope, () => scope.result!);
}
