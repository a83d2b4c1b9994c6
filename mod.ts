/**
 * Rust's `Result` and `Option` for TypeScript, panics that explain themselves,
 * and a timeout that cancels its task.
 *
 * Expected failures are values, and bugs throw:
 *
 * - {@linkcode ok}, {@linkcode err}, {@linkcode some} and {@linkcode none} make
 *   the values, and {@linkcode attempt} makes one of code that throws.
 * - {@linkcode tryBlock}, {@linkcode asyncResult} and {@linkcode collect}
 *   compose them, and the error types add up.
 * - `unwrap` and `expect` throw a {@linkcode Panic} that points at your line.
 * - {@linkcode withTimeout}, {@linkcode retry}, {@linkcode tryJoin} and their
 *   relatives abort the work that they give up on.
 *
 * ```ts
 * import { err, ok, withTimeout } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const parsePort = (text: string) =>
 *   /^\d+$/.test(text) ? ok(Number(text)) : err("not a number");
 *
 * const text = await withTimeout(() => Promise.resolve("8080"), 1000);
 * assertEquals(text.andThen(parsePort).expect("port should load"), 8080);
 * ```
 *
 * @module
 */

// Values
export * from "./result.ts";
export * from "./option.ts";

// Panics and diagnostics
export * from "./panic.ts";
export * from "./panic_hook.ts";
export * from "./expect.ts";
export * from "./my_unwrap.ts";
export * from "./trace.ts";
export * from "./report.ts";

// Errors
export * from "./define_error.ts";
export * from "./match_error.ts";
export * from "./attempt.ts";
export * from "./attempt_fn.ts";
export * from "./attempt_each.ts";
export * from "./validate.ts";
export * from "./with_rollback.ts";
export * from "./to_error.ts";

// Composition
export * from "./try_block.ts";
export * from "./async_result.ts";
export * from "./collect.ts";

// Waiting
export * from "./timeout.ts";
export * from "./retry.ts";
export * from "./try_join.ts";
export * from "./try_any.ts";
export * from "./try_map.ts";
export * from "./stream_map.ts";
export * from "./try_scope.ts";
export * from "./idle_timeout.ts";

// Storing and sending
export * from "./to_plain.ts";
export * from "./from_plain.ts";

// Types
export type * from "./result_types.ts";
export type * from "./option_types.ts";
export type * from "./async_result_types.ts";
export type * from "./location_types.ts";
export type * from "./waiting_types.ts";
export type * from "./plain_types.ts";
export type * from "./restored_types.ts";
export type * from "./schema_types.ts";
export type * from "./inference_types.ts";
