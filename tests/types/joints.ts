// The types where two calls meet.
import {
  type AbortError,
  asyncBlock,
  type AsyncResult,
  attemptEach,
  defineError,
  err,
  type ErrOf,
  matchError,
  ok,
  type OkOf,
  type Result,
  retry,
  type TimeoutError,
  tryJoin,
  tryMap,
  tryTimeout,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin } from "./_given.ts";

type Order = { state: "placed" };
declare function charge(
  signal: AbortSignal,
): Promise<Result<number, "declined">>;
declare function find(): AsyncResult<string, "gone">;
declare const pending: Promise<Result<number, "declined">>;

typeOf(tryTimeout(pending, 5)).is<
  Promise<Result<number, "declined" | TimeoutError>>
>();
typeOf(tryTimeout(find, 5)).is<
  Promise<Result<string, "gone" | TimeoutError>>
>();
typeOf(tryTimeout(() => coin ? find() : pending, 5)).is<
  Promise<Result<string | number, "gone" | "declined" | TimeoutError>>
>();
typeOf(retry((signal) => tryTimeout(charge, 500, { signal }))).is<
  Promise<Result<number, "declined" | TimeoutError | AbortError>>
>();
// @ts-expect-error: the task gives no Result
tryTimeout(() => Promise.resolve(1), 5);

typeOf(asyncBlock(async function* () {
  const id = yield* find();
  if (coin) return err("low");
  return coin ? ok(id) : ok(yield* await pending);
})).is<AsyncResult<string | number, "gone" | "declined" | "low">>();
export const named = asyncBlock<Order, "gone">(async function* () {
  yield* find();
  return ok({ state: "placed" });
});
// @ts-expect-error: an error that was not named
asyncBlock<string, "declined">(async function* () {
  return ok(yield* find());
});
// @ts-expect-error: an error that was not declared
export const undeclared: AsyncResult<string, "declined"> = asyncBlock(
  async function* () {
    return ok(yield* find());
  },
);
export async function generic<T, E>(
  given: AsyncResult<T, E>,
): Promise<Result<T[], E>> {
  return await asyncBlock(async function* () {
    return ok([yield* given]);
  });
}
typeOf(tryJoin([() =>
  asyncBlock(async function* () {
    return ok(yield* find());
  })])).is<Promise<Result<[string], "gone">>>();

export const looked: [
  OkOf<ReturnType<typeof charge>>,
  ErrOf<ReturnType<typeof find>>,
] = [1, "gone"];
typeOf(looked).is<[number, "gone"]>();

declare const failure: { name: "Gone" } | { name: "Busy" };
export const status: 404 | 503 = matchError(failure, {
  Gone: () => 404,
  _: () => 503,
});
// @ts-expect-error: the expected type is still checked
export const wrong: 404 = matchError(failure, {
  Gone: () => 404,
  Busy: () => 503,
});
const widened = matchError(failure, { Gone: () => 404, Busy: () => 503 });
typeOf(widened).is<number>();
typeOf(tryJoin([() => matchError(failure, { _: () => find() })])).is<
  Promise<Result<[string], "gone">>
>();

class Gone extends defineError("Gone") {}
class Full extends defineError("Full", "No room") {}
class Late extends defineError("Late", () => "Too late") {}
class Missing
  extends defineError("Missing", (f: { id: number }) => `No ${f.id}`) {}
export const made = [
  new Gone("no order", { cause: 1 }),
  new Full("x", {}),
  new Gone(new Error()),
  new Gone(),
];
// @ts-expect-error: its message is made by a function
new Late("text", { cause: 1 });
// @ts-expect-error: the same
new Missing("text");
// @ts-expect-error: the same
new Missing(new Error());

declare const lines: ReadableStream<string>;
typeOf(tryMap(
  attemptEach(lines, (cause) => new Gone({ cause })),
  (line, signal) => line.ok ? charge(signal) : line,
)).is<Promise<Result<number[], Gone | "declined">>>();
typeOf(attemptEach(() => Promise.resolve(lines))).is<
  AsyncGenerator<Result<string, unknown>, void, undefined>
>();
typeOf(attemptEach([1], () => Promise.resolve(new Gone()))).is<
  AsyncGenerator<Result<number, Gone>, void, undefined>
>();
