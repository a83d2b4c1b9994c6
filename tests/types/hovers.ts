// Each declaration's hover must read as the comment above it.
import {
  asyncResult,
  collect,
  err,
  ok,
  some,
  tryBlock,
  withTimeout,
} from "../../mod.ts";
import { coin, num, text } from "./_given.ts";

// Result<string, NotFound>
export const mapped = num.map(String);
// Result<number, "a">
export const inferred = (coin ? ok(1) : err("a")).context("n");
// Result<string, NotFound | Denied>
export const chained = num.andThen(() => text);
// Result<[number, string], NotFound | Denied>
export const tuple = collect([num, text]);
// Result<{ num: number; }, NotFound>
export const record = collect({ num });
// Result<number, NotFound>
export const block = tryBlock(function* () {
  return ok(yield* num);
});
// Promise<Result<number, TimeoutError>>
export const limited = withTimeout(() => 1, 5);
// AsyncResult<number, NotFound>
export const later = asyncResult(num);
// Option<string>
export const option = some(1).map(String);
