// Ways to call the functions that a change of signature easily breaks: by name,
// with type arguments, against a declared type, and from generic code.
import {
  type AsyncResult,
  asyncResult,
  attempt,
  attemptAsync,
  collect,
  err,
  type ErrOf,
  matchError,
  type Ok,
  ok,
  type OkOf,
  type Result,
  retry,
  type RetryOptions,
  type Task,
  type TimeoutError,
  type TimeoutOptions,
  tryBlock,
  withTimeout,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { type NotFound, num } from "./_given.ts";

type Later<T, E> = Promise<Result<T, E>>;
type Kind = { kind: "a" };
const chain = asyncResult(num);

typeOf([num].map(asyncResult)).is<AsyncResult<number, NotFound>[]>();
typeOf([Promise.resolve(num)].map(asyncResult)).is<
  AsyncResult<number, NotFound>[]
>();
typeOf(Promise.resolve([num]).then(collect)).is<Later<number[], NotFound>>();
typeOf(Promise.resolve(() => num).then(retry)).is<Later<number, NotFound>>();
export const byName: [
  () => Ok<void>,
  (x: number) => Ok<number>,
  (x: string) => Result<never, string>,
] = [ok, ok, err];

typeOf(ok<string | null>(null)).is<Ok<string | null>>();
typeOf(collect([ok(), ok(1)])).is<Result<[void, number], never>>();
typeOf<ReturnType<typeof err<"a">>["error"]>(null!).is<"a">();
typeOf(ok(undefined)).is<Ok<undefined>>();
typeOf(err<string>("a").error).is<string>();
typeOf(err<number>(1).error).is<number>();
typeOf(withTimeout<number | null>(() => 1, 5)).is<
  Later<number | null, TimeoutError>
>();
typeOf(retry<typeof num>(() => ok(1))).is<Later<number, NotFound>>();
typeOf(asyncResult<typeof num>(ok(1))).is<AsyncResult<number, NotFound>>();
typeOf(chain.map<string | null>(String)).is<
  AsyncResult<string | null, NotFound>
>();
typeOf(attemptAsync<number, string>(() => 1, String)).is<
  Later<number, string>
>();
typeOf(attempt<number, string>(() => 1, String)).is<Result<number, string>>();
// @ts-expect-error: a type argument still binds the task
withTimeout<string>(() => 1, 5);
// @ts-expect-error: and here
chain.map<string>((n) => n);
// @ts-expect-error: a task gets a signal
withTimeout((n: number) => n, 5);
// @ts-expect-error: a value is no task
withTimeout(1, 5);
// @ts-expect-error: not a Result
asyncResult(Promise.resolve(1));

export const declared: [
  Later<Kind, TimeoutError>,
  Later<Kind, TimeoutError>,
  Later<"a" | "b", TimeoutError>,
  Later<number, TimeoutError>,
  Later<number, TimeoutError>,
  Later<[number, string], unknown>,
  Later<Set<number>, Kind>,
  AsyncResult<Kind, NotFound>,
  AsyncResult<number, Kind>,
  Promise<Kind>,
] = [
  withTimeout(() => ({ kind: "a" }), 5),
  withTimeout(async (_) => await { kind: "a" }, 5),
  withTimeout(() => "a", 5),
  withTimeout(new Promise((resolve) => resolve(1)), 5),
  withTimeout(() => new Promise((resolve) => resolve(1)), 5),
  attemptAsync(() => [1, "a"]),
  attemptAsync(() => new Set(), () => ({ kind: "a" })),
  chain.map(() => ({ kind: "a" })),
  chain.mapErr(() => ({ kind: "a" })),
  chain.match({ ok: () => ({ kind: "a" }), err: () => ({ kind: "a" }) }),
];

typeOf(withTimeout(() => Promise.reject(), 5)).is<Later<never, TimeoutError>>();
typeOf(withTimeout(async () => {}, 5)).is<Later<void, TimeoutError>>();
typeOf(withTimeout(() => chain, 5)).is<Later<typeof num, TimeoutError>>();
typeOf(chain.map(() => "a")).is<AsyncResult<string, NotFound>>();
typeOf(chain.map(() => ({ a: [1] }))).is<
  AsyncResult<{ a: number[] }, NotFound>
>();
typeOf(chain.mapErr(() => "a")).is<AsyncResult<number, "a">>();
typeOf(chain.mapErr(() => ({ name: "a" }))).is<
  AsyncResult<number, { name: "a" }>
>();
typeOf(attemptAsync(() => 1, () => ({ name: "a" }))).is<
  Later<number, { name: "a" }>
>();
typeOf(attemptAsync(() => 1, async () => await ({ name: "a" }))).is<
  Later<number, { name: "a" }>
>();

export function limited<T>(
  task: Task<T>,
  promise: Promise<T>,
  load: (signal: AbortSignal) => Promise<T>,
  compute: () => T,
  options: TimeoutOptions<T>,
) {
  const all: Later<T, TimeoutError>[] = [
    withTimeout(task, 5),
    withTimeout(promise, 5),
    withTimeout(load, 5),
    withTimeout(compute, 5),
  ];
  const caught: Later<T, unknown>[] = [
    attemptAsync(promise),
    attemptAsync(compute),
    withTimeout(compute, 5, options),
  ];
  typeOf(withTimeout(load, 5)).is<Later<T, TimeoutError>>();
  return [all, caught];
}

export function whole<R extends Result<unknown, unknown>>(
  result: R,
  task: () => R | Promise<R>,
  options: RetryOptions<ErrOf<R>, undefined, undefined>,
) {
  const retried: Later<OkOf<R>, ErrOf<R>> = retry(task, options);
  const chained: AsyncResult<OkOf<R>, ErrOf<R>>[] = [
    asyncResult(result),
    asyncResult(task()),
  ];
  return [retried, chained];
}

export function parts<T, U, E, F>(
  from: AsyncResult<T, E>,
  fn: (value: T) => U,
  onError: (error: unknown) => F,
  value: T,
) {
  const mapped: AsyncResult<U, F> = from.map(fn).mapErr(onError);
  const ended: Promise<U | F> = from.match({ ok: fn, err: onError });
  const caught: Later<T, F> = attemptAsync(() => value, onError);
  const block: Later<T[], E> = tryBlock(async function* () {
    return ok([yield* from]);
  });
  return [mapped, ended, caught, block];
}

export function named<E>(error: E | NotFound, all: NotFound | Error) {
  return [
    error,
    matchError(all, {
      NotFound: (e) => e.id,
      RangeError: (e) => e.message,
      _: () => 0,
    }),
  ];
}
