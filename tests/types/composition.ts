import {
  type AsyncResult,
  asyncResult,
  attempt,
  attemptAsync,
  collect,
  collectErrors,
  collectSome,
  err,
  firstOk,
  fromPlain,
  matchError,
  ok,
  type Option,
  panic,
  partition,
  type Result,
  some,
  tryBlock,
  tryFn,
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

type Both = NotFound | Denied;
type Later<T, E> = Promise<Result<T, E>>;

typeOf(attempt(() => 1)).is<Result<number, unknown>>();
typeOf(
  attempt((): unknown => JSON.parse(""), (cause) => ({ name: "Parse", cause })),
).is<Result<unknown, { name: "Parse"; cause: unknown }>>();
typeOf(attempt(() => JSON.parse(""), () => "bad").unwrapErr()).is<"bad">();
typeOf(attempt(() => panic("x"))).is<Result<never, unknown>>();
// @ts-expect-error: use attemptAsync
attempt(async () => await 1);
// @ts-expect-error: use attemptAsync, even if it is only sometimes a promise
attempt(() => coin ? 1 : Promise.resolve(1));
typeOf(attemptAsync(Promise.resolve(1))).is<Later<number, unknown>>();
typeOf(attemptAsync(() => Promise.resolve(1), () => "bad")).is<
  Later<number, "bad">
>();
typeOf(attemptAsync(() => 1, (e) => Promise.resolve([e]))).is<
  Later<number, unknown[]>
>();

typeOf(tryBlock(function* () {
  const n = yield* num;
  if (n < 0) return err("negative");
  return ok([n, yield* text, yield* maybe.okOr("none")] as const);
})).is<Result<readonly [number, string, number], Both | "negative" | "none">>();
typeOf(tryBlock(function* () {
  return ok(yield* ok(1));
})).is<Result<number, never>>();
typeOf(tryBlock(async function* () {
  typeOf(yield* ok(Promise.resolve(1))).is<Promise<number>>();
  typeOf(yield* asyncResult(ok(Promise.resolve(1)))).is<Promise<number>>();
  const n = yield* await Promise.resolve(num);
  return ok((yield* asyncResult(text)).repeat(n));
})).is<Later<string, Both>>();
const repeat = tryFn(function* (times: number, separator?: string) {
  return ok((yield* text).repeat(times) + separator);
});
typeOf(repeat(1)).is<Result<string, Denied>>();
// @ts-expect-error: the arguments are kept
repeat("1");
const method = tryFn(async function* (this: { id: number }) {
  return ok(this.id + (yield* num));
});
typeOf(method.call({ id: 1 })).is<Later<number, NotFound>>();
// @ts-expect-error: `this` is kept
method();
// The manual's way to write a block that uses a method's `this`.
class Shop {
  price = 2;
  total() {
    return tryFn(function* (this: Shop) {
      return ok(this.price * (yield* num));
    }).call(this);
  }
}
typeOf(new Shop().total()).is<Result<number, NotFound>>();
const twice = tryFn(function* <T, E>(result: Result<T, E>) {
  return ok([yield* result, yield* result]);
});
typeOf(twice(num)).is<Result<number[], NotFound>>();
// @ts-expect-error: a block ends with a Result
tryBlock(function* () {
  return yield* num;
});

const chain = asyncResult(Promise.resolve(num));
typeOf(chain.map((n) => Promise.resolve(n > 0))).is<
  AsyncResult<boolean, NotFound>
>();
typeOf(chain.andThen(async (n) => await n ? text : coin ? err("a") : ok(n))).is<
  AsyncResult<string | number, Both | "a">
>();
typeOf(chain.andThen(() => asyncResult(text))).is<AsyncResult<string, Both>>();
typeOf(chain.orElse((e) => e.id ? ok(null) : err("a"))).is<
  AsyncResult<number | null, "a">
>();
typeOf(chain.mapErr(async (e) => ({ name: "Load", id: await e.id }))).is<
  AsyncResult<number, { name: "Load"; id: number }>
>();
typeOf(chain.unwrapOr(null)).is<Promise<number | null>>();
typeOf(chain.unwrapOrElse(() => panic("x"))).is<Promise<number>>();
typeOf(chain.match({ ok: (n) => Promise.resolve(n), err: (e) => e.name })).is<
  Promise<number | "NotFound">
>();
export const widened: AsyncResult<number | string, Both> = chain;
export async function awaited(): Later<number, Both> {
  typeOf(await chain).is<typeof num>();
  return chain;
}

interface Form {
  n: typeof num;
  t: typeof text;
}
declare const form: Form;
typeOf(collect([num, text])).is<Result<[number, string], Both>>();
typeOf(collect([num, ok(true)] as const)).is<
  Result<[number, boolean], NotFound>
>();
typeOf(collect([1].map(() => num))).is<Result<number[], NotFound>>();
typeOf(collect(new Set([num]))).is<Result<number[], NotFound>>();
typeOf(collect(form)).is<Result<{ n: number; t: string }, Both>>();
typeOf(collect([])).is<Result<[], never>>();
typeOf(collectErrors({ num, text })).is<
  Result<{ num: number; text: string }, Both[]>
>();
typeOf(collectSome([maybe, some("a")])).is<Option<[number, string]>>();
typeOf(collectSome({ maybe })).is<Option<{ maybe: number }>>();
typeOf(partition([num, text])).is<[(number | string)[], Both[]]>();
typeOf(firstOk([num, text])).is<Result<number | string, Both[]>>();
// @ts-expect-error: a forgotten await
collect([num, Promise.resolve(text)]);
// @ts-expect-error: a forgotten await
collect(Promise.resolve([num]));
// @ts-expect-error: not a collection
collect(1);

declare const failure: Both;
typeOf(matchError(failure, { NotFound: (e) => e.id, Denied: (e) => e.role }))
  .is<number | string>();
typeOf(matchError(failure, { NotFound: () => null, _: (e) => e })).is<
  null | Denied
>();
typeOf(
  matchError(failure as Both | Error | "text", {
    NotFound: (e) => e.id,
    _: (e) => e,
  }),
).is<number | Denied | Error | "text">();
typeOf(
  matchError(failure as unknown, { SyntaxError: (e) => e.name, _: () => 0 }),
).is<"SyntaxError" | number>();
// @ts-expect-error: Denied is missing
matchError(failure, { NotFound: () => 1 });
// @ts-expect-error: a misspelt name
matchError(failure, { NotFond: () => 1, _: () => 2 });
// @ts-expect-error: a plain Error can have any name
matchError(failure as NotFound | Error, { NotFound: () => 1 });

typeOf(fromPlain(null)).is<
  Result<Result<unknown, unknown> | Option<unknown>, TypeError>
>();

export function helpers<T, E>(
  all: Result<T, E>[],
  lazy: Iterable<Result<T, E>>,
  fn: () => T,
) {
  const collected: Result<T[], E>[] = [collect(all), collect(lazy)];
  const attempted: Result<T, unknown> = attempt(fn);
  const mapped: AsyncResult<T[], E> = asyncResult(all[0]!).map((x) => [x]);
  const chained: AsyncResult<T, E> = mapped.andThen(() => all[0]!);
  return [collected, attempted, chained];
}
