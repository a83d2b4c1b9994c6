import {
  type AsyncResult,
  asyncResult,
  attemptAsync,
  type Err,
  err,
  type Ok,
  ok,
  type Result,
  retry,
  type TimeoutError,
  tryJoin,
  withTimeout,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin, type Denied, type NotFound, num, text } from "./_given.ts";

type Later<T, E> = Promise<Result<T, E>>;
type Both = NotFound | Denied;
declare const primary: () => Later<number, NotFound>;
declare const mirror: () => Later<string, Denied>;
declare const loadText: () => Promise<string>;
declare const loadBytes: () => Promise<number[]>;
const either = () => coin ? loadText() : loadBytes();
type Either = string | number[];
const chain = asyncResult(num);

export const settled: Later<number, unknown> = Promise.resolve(1).then(ok, err);
export async function awaited() {
  const result: Result<number, unknown> = await Promise.resolve(1).then(
    ok,
    err,
  );
  return result;
}
typeOf(Promise.resolve(1).then(ok)).is<Promise<Ok<number>>>();
typeOf([1].map(ok)).is<Ok<number>[]>();
typeOf(ok<void>()).is<Ok<void>>();
typeOf(err()).is<Err<void>>();
typeOf(err<void>()).is<Err<void>>();
export const silent: Result<number, void> = err();
// @ts-expect-error: an error is missing
export const missing: Result<number, string> = err();
// @ts-expect-error: a value is missing
ok<number>();
// @ts-expect-error: one value only
ok(1, 2);
typeOf(ok(coin ? 1 : undefined)).is<Ok<number | undefined>>();
typeOf(Array.from("a", ok)).is<Ok<string>[]>();

typeOf(retry((_, n) => n === 1 ? primary() : mirror(), {
  when: (e) => (typeOf(e).is<Both>(), true),
})).is<Later<number | string, Both>>();
typeOf(retry(() => coin ? err("offline") : primary())).is<
  Later<number, NotFound | "offline">
>();
typeOf(retry(() => coin ? chain : text)).is<Later<number | string, Both>>();
typeOf(withTimeout(either, 100)).is<Later<Either, TimeoutError>>();
typeOf(withTimeout(either(), 100)).is<Later<Either, TimeoutError>>();
typeOf(withTimeout((_) => coin ? null : either(), 100, {
  onLate: (late) => typeOf(late).is<Result<Either | null, unknown>>(),
})).is<Later<Either | null, TimeoutError>>();
typeOf(attemptAsync(either)).is<Later<Either, unknown>>();
typeOf(attemptAsync(either(), either)).is<Later<Either, Either>>();
typeOf(asyncResult(coin ? primary() : mirror())).is<
  AsyncResult<number | string, Both>
>();
typeOf(asyncResult(coin ? text : primary())).is<
  AsyncResult<number | string, Both>
>();
typeOf(chain.map(either).mapErr(either)).is<AsyncResult<Either, Either>>();
typeOf(chain.map((n) => n ? n : loadText())).is<
  AsyncResult<number | string, NotFound>
>();
typeOf(chain.unwrapOrElse(either)).is<Promise<number | Either>>();
typeOf(chain.match({ ok: either, err: () => null })).is<
  Promise<Either | null>
>();
typeOf(tryJoin([() => coin ? primary() : mirror()])).is<
  Later<[number | string], Both>
>();

export function load(): Later<number, string> {
  return asyncResult(err("no"));
}
typeOf(chain.map(() => text).flatten()).is<AsyncResult<string, Both>>();
typeOf(chain.finally(() => loadText())).is<typeof chain>();
typeOf(chain.catch(() => null)).is<Promise<typeof num | null>>();
// @ts-expect-error: not nested
chain.flatten();

export function nested<T, E>(
  task: () => Later<T, E>,
): Later<T, E | TimeoutError> {
  return asyncResult(withTimeout(task, 5)).flatten();
}
export function lifted<T>(
  promise: Promise<T>,
  all: T[],
): [Later<T, unknown>, Ok<T>[]] {
  return [promise.then(ok, err), all.map(ok)];
}
export function fallback<T, E, F>(
  a: () => Later<T, E>,
  b: () => Later<T, F>,
): Later<T, E | F> {
  return retry((_, n) => n === 1 ? a() : b());
}
