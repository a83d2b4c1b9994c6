import {
  attempt,
  collect,
  type Err,
  err,
  type ErrOf,
  myUnwrapResult,
  type Ok,
  ok,
  type OkOf,
  panic,
  type Result,
  resultExpect,
  tryBlock,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import {
  coin,
  type Denied,
  maybe,
  type NotFound,
  num,
  text,
} from "./_given.ts";

// Constructors keep tags, and widen the rest.
typeOf(ok()).is<Ok<void>>();
typeOf(ok(1)).is<Ok<number>>();
typeOf(err("a")).is<Err<"a">>();
typeOf(err(1)).is<Err<number>>();
typeOf(err({ name: "b", ids: [1], why: "x" })).is<
  Err<{ name: "b"; ids: number[]; why: string }>
>();
typeOf(err({ type: "c" })).is<Err<{ type: "c" }>>();
typeOf(err(coin ? "a" : new Error())).is<Err<"a" | Error>>();

// They follow a declared type.
export const declared: [
  Result<[number, string], never>,
  Result<{ kind: "a" }, never>,
  Result<Set<number>, never>,
  Result<(x: number) => number, never>,
  Result<never, { kind: "a" } | { kind: "b" }>,
  Result<never, 404>,
  Result<void, never>,
] = [
  ok([1, "a"]),
  ok({ kind: "a" }),
  ok(new Set()),
  ok((x) => x),
  err({ kind: "b" }),
  err(404),
  ok(),
];
// @ts-expect-error: a number is missing
export const missing: Result<number, never> = ok();
// @ts-expect-error: read-only
ok(1).value = 2;
// @ts-expect-error: not narrowed yet
num.value;

// A function with several branches chains with no annotation.
function parse(input: string) {
  if (!input) return err({ name: "Empty" });
  if (coin) return err({ name: "TooLong", length: input.length });
  return ok(Number(input));
}
type ParseError = { name: "Empty" } | { name: "TooLong"; length: number };
typeOf(parse("").map((n) => n > 0)).is<Result<boolean, ParseError>>();
typeOf(text.andThen(parse)).is<Result<number, Denied | ParseError>>();
typeOf(num.andThen((n) => n > 1 ? ok(n) : coin ? err("a") : err({ name: "b" })))
  .is<Result<number, NotFound | "a" | { name: "b" }>>();
typeOf(num.andThen((n) => n ? ok("a") : ok(n))).is<
  Result<string | number, NotFound>
>();
typeOf(num.andThen(() => ok())).is<Result<void, NotFound>>();
typeOf(num.andThen(() => err("a"))).is<Result<never, NotFound | "a">>();
typeOf(num.orElse(() => ok(null))).is<Result<number | null, never>>();
typeOf(num.orElse((e) => e.id ? text : coin ? err("a") : ok(true))).is<
  Result<number | string | boolean, Denied | "a">
>();
typeOf(num.andThen(() => coin ? err({ name: "a" }) : err({ type: "b" }))).is<
  Result<never, NotFound | { name: "a" } | { type: "b" }>
>();
typeOf(num.andThen(() => err({ name: "a" }))).is<
  Result<never, NotFound | { name: "a" }>
>();
typeOf(num.orElse(() => coin ? err("a") : text.mapErr(() => ({ name: "b" }))))
  .is<Result<number | string, "a" | { name: "b" }>>();
typeOf(
  num.andThen(() =>
    coin ? maybe.okOr({ name: "a" }) : maybe.okOrElse(() => ({ name: "b" }))
  ),
).is<Result<number, NotFound | { name: "a" } | { name: "b" }>>();
typeOf(num.andThen(() => attempt(() => 1, () => ({ name: "a" })))).is<
  Result<number, NotFound | { name: "a" }>
>();
typeOf(num.andThen(() => text.mapErr(() => "a"))).is<
  Result<string, NotFound | "a">
>();
typeOf(num.andThen(() => attempt(() => 1))).is<Result<number, unknown>>();
typeOf(num.andThen(() => text.andThen(() => ok([1])))).is<
  Result<number[], NotFound | Denied>
>();
typeOf(num.andThen(() => collect([num, text]))).is<
  Result<[number, string], NotFound | Denied>
>();
typeOf(num.andThen(() =>
  tryBlock(function* () {
    return (yield* text) ? ok(1) : err({ name: "a" });
  })
)).is<Result<number, NotFound | Denied | { name: "a" }>>();
export const followed: Result<{ kind: "a" }, NotFound> = num.andThen(() =>
  ok({ kind: "a" })
);
typeOf(num.and(text)).is<Result<string, NotFound | Denied>>();
typeOf(num.or(text)).is<Result<number | string, Denied>>();
typeOf(num.map(() => text).flatten()).is<Result<string, NotFound | Denied>>();
typeOf(num.mapErr((cause) => ({ name: "Load", cause }))).is<
  Result<number, { name: "Load"; cause: NotFound }>
>();
typeOf(num.mapErr((e) => e.id)).is<Result<number, number>>();
typeOf(num.mapErr((): unknown => 1)).is<Result<number, unknown>>();
typeOf(num.context("n").inspect(String).inspectErr(String)).is<typeof num>();
// @ts-expect-error: not a Result
num.andThen((n) => n);
// @ts-expect-error: use asyncResult
num.andThen((n) => Promise.resolve(ok(n)));
// @ts-expect-error: not nested
num.flatten();

// Extracting.
typeOf(num.unwrapOr(0)).is<number>();
typeOf(num.unwrapOr(null)).is<number | null>();
typeOf(num.map((n) => [n]).unwrapOr([])).is<number[]>();
typeOf(num.unwrapOrElse(() => panic("x"))).is<number>();
typeOf(num.expect`${1}`).is<number>();
typeOf(num.expect((e) => e.name)).is<number>();
typeOf(num.expectErr((n) => n.toFixed())).is<NotFound>();
typeOf([resultExpect(parse(""), (e) => e.name), myUnwrapResult(parse(""))]).is<
  number[]
>();
typeOf(num.match({ ok: (n) => n, err: (e) => e.name })).is<
  number | "NotFound"
>();
typeOf(num.mapOr(null, String)).is<string | null>();
typeOf([...num.iter()]).is<number[]>();
typeOf(num.mapErr((e) => panic(String(e))).intoOk()).is<number>();
// @ts-expect-error: it can fail
num.intoOk();

// Narrowing.
export function narrow(result: typeof num): Result<string, NotFound> {
  if (result.isOk()) typeOf(result).is<Ok<number>>();
  else typeOf(result).is<Err<NotFound>>();
  if (result.isErr()) typeOf(result.error).is<NotFound>();
  else typeOf(result.value).is<number>();
  if (!result.isOkAnd(Boolean)) typeOf(result).is<typeof num>();
  if (!result.ok) return result;
  return ok(result.value.toFixed());
}

// Generic helpers.
export function pair<T, U, E, F>(
  a: Result<T, E>,
  b: (x: T) => Result<U, F>,
): Result<[T, U], E | F> {
  return a.andThen((x) => b(x).map((y): [T, U] => [x, y]));
}
export function wrap<T, E, F>(r: Result<T, E>, fn: (e: E) => F): Result<T, F> {
  return r.isOk() ? ok(r.value) : coin ? err(fn(r.error)) : r.mapErr(fn);
}
export function orDefault<T, E>(r: Result<T, E>, fallback: T): T {
  return coin ? r.unwrapOr(fallback) : r.context("n").expect("m");
}
typeOf<[OkOf<typeof num>, ErrOf<typeof num>]>(null!).is<[number, NotFound]>();
