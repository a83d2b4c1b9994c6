import {
  type AbortError,
  err,
  type JoinOptions,
  ok,
  type Result,
  retry,
  type RetryOptions,
  type Scope,
  streamMap,
  type TimeoutError,
  tryAny,
  tryJoin,
  tryMap,
  tryScope,
  tryTimeout,
  withIdleTimeout,
  withTimeout,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin, type Denied, type NotFound, num, text } from "./_given.ts";

declare const signal: AbortSignal;
declare const perhaps: AbortSignal | undefined;
declare const transient: (error: NotFound) => boolean;
type Later<T, E> = Promise<Result<T, E>>;
type Stop = TimeoutError | AbortError;

typeOf(withTimeout(() => 1, 5)).is<Later<number, TimeoutError>>();
typeOf(withTimeout(Promise.resolve(num), 5)).is<
  Later<typeof num, TimeoutError>
>();
typeOf(
  withTimeout((own) => Promise.resolve(own.aborted), 5, {
    onLate: (late) => typeOf(late).is<Result<boolean, unknown>>(),
  }),
).is<Later<boolean, TimeoutError>>();
typeOf(withTimeout(() => 1, 5, { signal })).is<Later<number, Stop>>();
typeOf(withTimeout(() => 1, 5, { signal: perhaps })).is<Later<number, Stop>>();
typeOf(withTimeout(() => 1, signal)).is<Later<number, Stop>>();
// @ts-expect-error: not a limit
withTimeout(() => 1, "5");

typeOf(retry(() => num, { attempts: 2 })).is<Later<number, NotFound>>();
typeOf(retry((_, n) => n ? ok(n) : coin ? err("a") : err({ name: "b" }))).is<
  Later<number, "a" | { name: "b" }>
>();
typeOf(retry((_own) => Promise.resolve(num), { when: transient })).is<
  Later<number, NotFound>
>();
typeOf(
  retry((_own) => num, {
    when: (e) => (typeOf(e).is<NotFound | TimeoutError>(), true),
    timeout: 5,
  }),
).is<Later<number, NotFound | TimeoutError>>();
typeOf(retry(() => num, { signal: perhaps, delay: (_, e) => e.id })).is<
  Later<number, NotFound | Stop>
>();
typeOf(retry(() => num, {} as RetryOptions)).is<
  Later<number, NotFound | Stop>
>();
// @ts-expect-error: `when` would get a TimeoutError too
retry(() => num, { when: transient, timeout: 5 });
// @ts-expect-error: not a Result
retry(() => 1);

typeOf(
  tryJoin([
    () => num,
    (own) => Promise.resolve(own.aborted ? text : err("a")),
    () => ok(),
  ]),
).is<Later<[number, string, void], NotFound | Denied | "a">>();
typeOf(tryJoin({ a: (own) => ok(own), b: () => text }, { concurrency: 1 })).is<
  Later<{ a: AbortSignal; b: string }, Denied>
>();
typeOf(tryJoin([1, 2].map(() => () => num), { signal })).is<
  Later<number[], NotFound | Stop>
>();
typeOf(tryJoin([() => num] as const, {} as JoinOptions)).is<
  Later<[number], NotFound | Stop>
>();
typeOf(tryJoin([])).is<Later<[], never>>();
// @ts-expect-error: a promise cannot be cancelled
tryJoin([Promise.resolve(num)]);

export function all<T, E>(
  tasks: ((own: AbortSignal) => Later<T, E>)[],
): Later<T[], E> {
  return tryJoin(tasks);
}
export function thrice<T, E>(task: () => Later<T, E>): Later<T, E> {
  return retry(task);
}

typeOf(retry(() => num, {
  when: (e) => Promise.resolve(e.id > 0),
  delay: (_, e) => e.id || undefined,
  onRetry: (e, attempt, ms) => typeOf([e.id, attempt, ms]).is<number[]>(),
  onLate: (late) => typeOf(late).is<Result<typeof num, unknown>>(),
  grace: 5,
})).is<Later<number, NotFound>>();
typeOf(withTimeout(() => 1, 5, { grace: 5 })).is<Later<number, TimeoutError>>();

typeOf(tryAny([() => num, (_own) => Promise.resolve(text)], {
  onLate: (late) =>
    typeOf(late).is<
      Result<Result<number | string, NotFound | Denied>, unknown>
    >(),
})).is<Later<number | string, (NotFound | Denied)[]>>();
typeOf(tryAny({ a: () => num }, { signal })).is<
  Later<number, NotFound[] | Stop>
>();

declare const pages: AsyncIterable<string>;
declare const body: ReadableStream<number[]>;
typeOf(
  tryMap([1], (n, _own, i) => n > i ? ok(n) : Promise.resolve(text), {
    grace: 5,
  }),
)
  .is<Later<(number | string)[], Denied>>();
typeOf(
  tryMap(pages, (page) => page ? ok(page) : err({ name: "a" }), { signal }),
)
  .is<Later<string[], { name: "a" } | Stop>>();
typeOf(tryMap(body, ok)).is<Later<number[][], never>>();
// @ts-expect-error: not a Result
tryMap([1], (n) => n);

type Items<T, E> = AsyncGenerator<Result<T, E>, void, undefined>;
typeOf(withIdleTimeout(pages, 5)).is<Items<string, TimeoutError>>();
typeOf(withIdleTimeout(body, 5, { signal: perhaps })).is<
  Items<number[], Stop>
>();
typeOf(withIdleTimeout((_own) => Promise.resolve(body), 5)).is<
  Items<number[], TimeoutError>
>();
// @ts-expect-error: an array cannot stall
withIdleTimeout([1], 5);

export function each<A, T, E>(items: A[], fn: (item: A) => Later<T, E>) {
  const every: Later<T[], E> = tryMap(items, fn);
  const first: Later<T, E[]> = tryAny(items.map((item) => () => fn(item)));
  return [every, first];
}

typeOf(streamMap([1], () => num, { concurrency: 1 })).is<
  AsyncGenerator<typeof num, void, undefined>
>();
typeOf(
  streamMap((signal) => [signal], () => num, {
    concurrency: 1,
    signal: AbortSignal.abort(),
  }),
).is<
  AsyncGenerator<
    Result<number, NotFound | TimeoutError | AbortError>,
    void,
    undefined
  >
>();
// @ts-expect-error: it needs a concurrency
streamMap([1], () => num, {});
typeOf(
  tryMap(() => Promise.resolve(["a"]), (item) => ok(item), {
    keepSignal: true,
  }),
).is<Later<string[], never>>();
typeOf(tryScope(() => num)).is<Later<number, unknown>>();
typeOf(tryScope((scope: Scope<"down">) => {
  // @ts-expect-error: the scope does not declare this error
  scope.spawn(() => num);
  return num;
})).is<Later<number, NotFound | "down">>();

// A task typed `any` may give anything, and may fail.
{
  // deno-lint-ignore no-explicit-any
  type Any = any;
  const task = JSON.parse("");
  typeOf(retry(task)).is<Promise<Result<Any, Any>>>();
  typeOf(tryTimeout(task, 1)).is<Promise<Result<Any, Any>>>();
}
