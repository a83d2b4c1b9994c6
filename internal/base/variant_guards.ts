// The tests for a Result and an Option, which the argument checks need too.
import type { Option } from "../../option_types.ts";
import type { Result } from "../../result_types.ts";
import { kindOf } from "./brand.ts";

/**
 * Tells whether a value is a {@linkcode Result}, of any installed copy.
 *
 * @example
 * ```ts
 * import { isResult, ok } from "@fallible/core";
 * import { assert } from "@std/assert";
 *
 * assert(isResult(ok(1)));
 * assert(!isResult({ ok: true, value: 1 }));
 * ```
 */
export function isResult(value: unknown): value is Result<unknown, unknown> {
  const kind = kindOf(value);
  return kind === "Ok" || kind === "Err";
}

/**
 * Tells whether a value is an {@linkcode Option}, of any installed copy.
 *
 * @example
 * ```ts
 * import { isOption, none } from "@fallible/core";
 * import { assert } from "@std/assert";
 *
 * assert(isOption(none()));
 * assert(!isOption(null));
 * ```
 */
export function isOption(value: unknown): value is Option<unknown> {
  const kind = kindOf(value);
  return kind === "Some" || kind === "None";
}
