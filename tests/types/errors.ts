import {
  attemptAsyncFn,
  attemptFn,
  defineError,
  err,
  type ErrorClass,
  matchError,
  ok,
  type Result,
  type StandardSchema,
  tryBlock,
  validate,
  validateAsync,
  type ValidationError,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin } from "./_given.ts";

type Later<T, E> = Promise<Result<T, E>>;
class Missing
  extends defineError("Missing", (f: { id: number }) => `No ${f.id}`) {}
class Busy extends defineError("Busy") {}
class Gone extends defineError("Gone", (f: { why?: string }) => f.why ?? "") {}

typeOf(new Missing({ id: 7, cause: 1 }).name).is<"Missing">();
typeOf(new Missing({ id: 7 }).id).is<number>();
export const errors: Error[] = [new Busy(), new Busy({ cause: 1 }), new Gone()];
// @ts-expect-error: the fields are missing
new Missing();
// @ts-expect-error: no such field
new Busy({ id: 7 });
// @ts-expect-error: read-only
new Missing({ id: 7 }).id = 8;
// @ts-expect-error: every error has a message
defineError("Bad", (f: { id: number; message: string }) => f.message);
// @ts-expect-error: and a stack
defineError("Bad", (f: { stack?: string }) => `${f.stack}`);

const found = tryBlock(function* () {
  if (coin) yield* err(new Busy());
  if (coin) yield* err(new Gone());
  return coin ? ok(1) : err(new Missing({ id: 7 }));
});
typeOf(found).is<Result<number, Busy | Gone | Missing>>();
typeOf(
  found.orElse((error) =>
    matchError(error, { Missing: () => ok(0), _: (rest) => err(rest) })
  ),
).is<Result<number, Busy | Gone>>();

declare const typed: { type: "a"; x: number } | { type: "b"; y: string };
declare const coded: { code: 404; url: string } | { code: "ENOENT" };
declare const word: "empty" | "long" | Busy;
typeOf(matchError(typed, { a: (e) => e.x, b: (e) => e.y }, "type")).is<
  number | string
>();
typeOf(matchError(coded, { 404: (e) => e.url, _: (e) => e }, "code")).is<
  string | { code: "ENOENT" }
>();
typeOf(matchError(word, { empty: (e) => e, long: () => null, Busy: (e) => e }))
  .is<"empty" | null | Busy>();
typeOf(matchError(word as string, { empty: (e) => [e], _: () => null })).is<
  "empty"[] | null
>();
// @ts-expect-error: b is missing
matchError(typed, { a: () => 1 }, "type");
// @ts-expect-error: long is missing
matchError(word, { empty: () => 1, Busy: () => 2 });
// @ts-expect-error: these have no name
matchError(typed, { a: () => 1, b: () => 2 });

const repeat = attemptFn(
  (text: string, times?: number) => text.repeat(times ?? 2),
  () => "bad",
);
typeOf(repeat("a")).is<Result<string, "bad">>();
typeOf(attemptFn(<T>(items: T[]) => items[0]!)([1])).is<
  Result<number, unknown>
>();
typeOf(attemptFn(JSON.parse)("").unwrapErr()).is<unknown>();
// @ts-expect-error: the arguments are kept
repeat(1);
// @ts-expect-error: `this` is kept
attemptFn(function (this: { id: number }) {
  return this.id;
})();
// @ts-expect-error: use attemptAsyncFn
attemptFn((n: number) => n ? n : Promise.resolve(n));
typeOf(
  attemptAsyncFn(
    (n: number) => n ? Promise.resolve(n) : Promise.resolve(""),
    () => ({ name: "a" }),
  )(1),
)
  .is<Later<number | string, { name: "a" }>>();

export function wrapped<A extends unknown[], T>(
  fn: (...args: A) => T,
  later: (...args: A) => Promise<T>,
  schema: StandardSchema<T>,
) {
  const now: (...args: A) => Result<T, unknown> = attemptFn(fn);
  const then: (...args: A) => Later<T, unknown> = attemptAsyncFn(later);
  typeOf(validate(schema, null)).is<Result<T, ValidationError>>();
  typeOf(validateAsync(schema, null)).is<Later<T, ValidationError>>();
  return [now, then];
}

// An exported error with no fields needs no second type argument.
const IoBase: ErrorClass<"Io"> = defineError("Io");
class Io extends IoBase {}
typeOf(new Io().name).is<"Io">();
typeOf(new Io({ cause: 1 }).name).is<"Io">();
