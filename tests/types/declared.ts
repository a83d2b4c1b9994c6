// A declared type must reach the arguments of the call that it is declared for.
import {
  type AsyncResult,
  asyncResult,
  attempt,
  attemptAsync,
  attemptAsyncFn,
  attemptFn,
  err,
  errAsync,
  fromPromise,
  ok,
  okAsync,
  type Result,
  withTimeout,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin, type NotFound, num } from "./_given.ts";

type User = { id: number };
type Kind = { kind: "a" };
type Coded = { code: "x" };
declare function parse<T>(text: string): T;
declare function load<T>(url: string): Promise<T>;
const chain = asyncResult(num);

export const parsed: Result<User, unknown> = attempt(() => parse(""));
export const mapped: Result<User, "bad"> = attempt(
  () => parse(""),
  () => "bad",
);
export const literal: Result<Kind, unknown> = attempt(() => ({ kind: "a" }));
export const listed: Result<[1, Set<User>], unknown> = attempt(
  () => [1, new Set()],
);
export const wrapped: () => Result<User, unknown> = attemptFn(() => parse(""));
export const loaded: Promise<Result<User, unknown>>[] = [
  attemptAsync(() => load("")),
  attemptAsync(load("")),
  withTimeout(() => load(""), 5),
  fromPromise(load("")),
];
typeOf(attempt(() => JSON.parse("")).map((x: User) => x)).is<
  Result<User, unknown>
>();
export const loose = attempt(() => parse("")).map((user: User) => user.id);
typeOf(attempt(() => coin ? 1 : null)).is<Result<1 | null, unknown>>();
typeOf(attemptAsyncFn(load<User>)("")).is<Promise<Result<User, unknown>>>();

export const started: [
  AsyncResult<true, NotFound>,
  AsyncResult<[number, string], NotFound>,
  AsyncResult<Kind, NotFound>,
  AsyncResult<number, Coded>,
  AsyncResult<Kind, Coded>,
  Promise<Result<Kind, Coded>>,
] = [
  asyncResult(ok(true)),
  asyncResult(ok([1, "a"])),
  asyncResult(ok({ kind: "a" })),
  asyncResult(err({ code: "x" })),
  asyncResult(Promise.resolve(coin ? ok({ kind: "a" }) : err({ code: "x" }))),
  asyncResult(ok({ kind: "a" })),
];
export const short: typeof started = [
  okAsync(true),
  okAsync([1, "a"]),
  okAsync({ kind: "a" }),
  errAsync({ code: "x" }),
  coin ? okAsync({ kind: "a" }) : errAsync({ code: "x" }),
  fromPromise(load(""), () => ({ code: "x" })),
];
export const stepped: [
  AsyncResult<true, NotFound>[],
  AsyncResult<Kind, NotFound | Coded>[],
  AsyncResult<number | Kind, Coded>[],
] = [[
  chain.andThen(() => ok(true)),
  chain.andThen(() => okAsync(true)),
  chain.andThen(() => asyncResult(ok(true))),
  chain.andThen(() => Promise.resolve(ok(true))),
  chain.andThen(async () => await ok(true)),
], [
  chain.andThen((n) => n ? ok({ kind: "a" }) : err({ code: "x" })),
  chain.andThen((n) => n ? okAsync({ kind: "a" }) : errAsync({ code: "x" })),
  chain.andThen(() => chain.andThen(() => okAsync({ kind: "a" }))),
], [
  chain.orElse(() => ok({ kind: "a" })),
  chain.orElse(() => okAsync({ kind: "a" })),
  chain.orElse(() => errAsync({ code: "x" })),
]];
// @ts-expect-error: the declared type is still checked
export const wrong: AsyncResult<true, NotFound> = chain.andThen(() =>
  ok(false)
);

typeOf(okAsync()).is<AsyncResult<void, never>>();
typeOf(okAsync(1)).is<AsyncResult<number, never>>();
typeOf(okAsync(load<User>(""))).is<AsyncResult<Promise<User>, never>>();
typeOf([1].map(okAsync)).is<AsyncResult<number, never>[]>();
typeOf(chain.andThen(okAsync)).is<typeof chain>();
typeOf(errAsync()).is<AsyncResult<never, void>>();
typeOf(errAsync("a")).is<AsyncResult<never, "a">>();
typeOf(errAsync({ name: "A", id: 1 })).is<
  AsyncResult<never, { name: "A"; id: number }>
>();
typeOf(chain.andThen((n) => n ? okAsync("a") : errAsync("low"))).is<
  AsyncResult<string, NotFound | "low">
>();
typeOf(fromPromise(load<User>(""))).is<AsyncResult<User, unknown>>();
typeOf(fromPromise(load<User>(""), () => "down")).is<
  AsyncResult<User, "down">
>();
typeOf(chain.unwrapErr()).is<Promise<NotFound>>();
typeOf(chain.expectErr((n) => n.toFixed())).is<Promise<NotFound>>();
typeOf(chain.unwrapOrThrow()).is<Promise<number>>();
// @ts-expect-error: a value is missing
okAsync<number>();

export function generic<T, E>(
  value: T,
  error: E,
  promise: Promise<T>,
): AsyncResult<T, E>[] {
  return [
    okAsync(value),
    errAsync(error),
    fromPromise(promise, () => error),
    okAsync(value).andThen((x) => coin ? okAsync(x) : errAsync(error)),
  ];
}
