import { delay } from "@std/async/delay";
import * as nt from "neverthrow";
import {
  asyncBlock,
  type AsyncResult,
  asyncResult,
  attempt,
  attemptAsyncFn,
  attemptFn,
  collect,
  collectErrors,
  type Err,
  err,
  errAsync,
  fromPromise,
  isResult,
  type Ok,
  ok,
  okAsync,
  type Result,
  tryBlock,
} from "../../mod.ts";
import { expect } from "../support/jest_expect.ts";
import { testRows } from "../support/rows.ts";
import { unreachable } from "../support/values.ts";

// Each input ends another way: two steps pass, one does, or none.
const INPUTS = [4, 2, 1];
const ntHalf = (n: number): nt.Result<number, string> =>
  n % 2 ? nt.err(`odd ${n}`) : nt.ok(n / 2);
const half = (n: number): Result<number, string> =>
  n % 2 ? err(`odd ${n}`) : ok(n / 2);
const ntLater = (n: number): nt.ResultAsync<number, string> =>
  new nt.ResultAsync(delay(n).then(() => ntHalf(n)));
const later = (n: number): AsyncResult<number, string> =>
  asyncResult(delay(n).then(() => half(n)));
const [theirs, ours] = [INPUTS.map(ntHalf), INPUTS.map(half)];

const parse = (text: string): unknown => JSON.parse(text);
const parseLater = (text: string) => Promise.resolve(text).then(parse);
const TEXTS = ["1", "{"];
const bad = () => "bad";
const next = (n: number) => n + 1;
// The first error by position is the last in time.
const GROUPS = [[2, 4], [9, 2, 1]];

function caught(fn: () => unknown): unknown {
  try {
    return fn();
  } catch (thrown) {
    return thrown instanceof Error ? "threw an Error" : "threw";
  }
}

function logged(fn: (log: (item: unknown) => void) => unknown): unknown[] {
  const log: unknown[] = [];
  return [fn((item) => log.push(item)), log];
}

testRows("From neverthrow", {
  "ok, err, isOk, isErr, value, error, map, mapErr, andThen, orElse, unwrapOr":
    {
      theirs: () =>
        theirs.map((
          r,
        ) => [
          r.isErr() ? r.error : r.value,
          r.map(next).andThen(ntHalf).mapErr(bad).orElse(nt.err).unwrapOr(0),
        ]),
      ours: () =>
        ours.map((
          r,
        ) => [
          r.isErr() ? r.error : r.value,
          r.map(next).andThen(half).mapErr(bad).orElse(err).unwrapOr(0),
        ]),
    },
  "result.match(onOk, onErr)": {
    theirs: () => theirs.map((r) => r.match(next, bad)),
    ours: () => ours.map((r) => r.match({ ok: next, err: bad })),
  },
  "_unsafeUnwrap(), _unsafeUnwrapErr()": {
    theirs: () => [ntHalf(2)._unsafeUnwrap(), ntHalf(1)._unsafeUnwrapErr()],
    ours: () => [half(2).unwrap(), half(1).unwrapErr()],
  },
  "result instanceof Ok": {
    theirs: () => [...theirs, null].map((r) => r instanceof nt.Ok),
    ours: () => [...ours, null].map((r) => isResult(r) && r.ok),
  },
  "andTee(f), orTee(f)": {
    theirs: () => logged((log) => theirs.map((r) => r.andTee(log).orTee(log))),
    ours: () =>
      logged((log) => ours.map((r) => r.inspect(log).inspectErr(log))),
  },
  "andThrough(f)": {
    theirs: () => theirs.map((r) => r.andThrough(ntHalf)),
    ours: () => ours.map((r) => r.andThen((x) => half(x).map(() => x))),
  },
  "Result.fromThrowable(f, mapError)": {
    theirs: () => TEXTS.map(nt.Result.fromThrowable(parse, bad)),
    ours: () => TEXTS.map(attemptFn(parse, bad)),
  },
  "Result.combine": {
    theirs: () => GROUPS.map((group) => nt.Result.combine(group.map(ntHalf))),
    ours: () => GROUPS.map((group) => collect(group.map(half))),
  },
  "Result.combineWithAllErrors": {
    theirs: () =>
      GROUPS.map((group) => nt.Result.combineWithAllErrors(group.map(ntHalf))),
    ours: () => GROUPS.map((group) => collectErrors(group.map(half))),
  },
  "safeTry": {
    theirs: () =>
      theirs.map((r) =>
        nt.safeTry(function* () {
          return ntHalf(yield* r);
        })
      ),
    ours: () =>
      ours.map((r) =>
        tryBlock(function* () {
          return half(yield* r);
        })
      ),
  },
  "yield* result.safeUnwrap()": {
    theirs: () =>
      theirs.map((r) =>
        nt.safeTry(function* () {
          return nt.ok(yield* r.safeUnwrap());
        })
      ),
    ours: () =>
      ours.map((r) =>
        tryBlock(function* () {
          return ok(yield* r);
        })
      ),
  },
});

testRows("Async", {
  "ResultAsync<T, E>": {
    theirs: () =>
      INPUTS.map((n): nt.ResultAsync<number, string> =>
        ntLater(n).andThen(ntLater).map(next).mapErr(bad)
      ),
    ours: () =>
      INPUTS.map((n): AsyncResult<number, string> =>
        later(n).andThen(later).map(next).mapErr(bad)
      ),
  },
  "new ResultAsync(promise)": {
    theirs: () =>
      theirs.map((r) => new nt.ResultAsync(Promise.resolve(r)).map(next)),
    ours: () => ours.map((r) => asyncResult(Promise.resolve(r)).map(next)),
  },
  "okAsync(x), errAsync(e)": {
    theirs: () =>
      INPUTS.map((n) =>
        ntLater(n).andThen((x) => x > 1 ? nt.okAsync(x) : nt.errAsync("low"))
      ),
    ours: () =>
      INPUTS.map((n) =>
        later(n).andThen((x) => x > 1 ? okAsync(x) : errAsync("low"))
      ),
  },
  "ResultAsync.fromPromise(p, mapError)": {
    theirs: () =>
      TEXTS.map((text) =>
        nt.ResultAsync.fromPromise(parseLater(text), bad).map(String)
      ),
    ours: () =>
      TEXTS.map((text) => fromPromise(parseLater(text), bad).map(String)),
  },
  "ResultAsync.fromSafePromise(p)": {
    theirs: () => nt.ResultAsync.fromSafePromise(Promise.resolve(1)).map(next),
    ours: () => asyncResult(Promise.resolve(1).then(ok)).map(next),
  },
  "ResultAsync.fromThrowable(f, mapError)": {
    theirs: () => TEXTS.map(nt.ResultAsync.fromThrowable(parseLater, bad)),
    ours: () => TEXTS.map(attemptAsyncFn(parseLater, bad)),
  },
  "result.asyncMap(f), result.asyncAndThen(f)": {
    theirs: () =>
      theirs.map((
        r,
      ) => [
        r.asyncMap((x) => Promise.resolve(x + 1)),
        r.asyncAndThen(ntLater),
      ]),
    ours: () =>
      ours.map((
        r,
      ) => [
        asyncResult(r).map((x) => Promise.resolve(x + 1)),
        asyncResult(r).andThen(later),
      ]),
  },
  "chain.andThrough(f)": {
    theirs: () =>
      INPUTS.map((
        n,
      ) => [ntLater(n).andThrough(ntLater), ntLater(n).andThrough(ntHalf)]),
    ours: () =>
      INPUTS.map((n) =>
        [later, half].map((f) =>
          later(n).andThen((x) => asyncResult(f(x)).map(() => x))
        )
      ),
  },
  "result.asyncAndThrough(f)": {
    theirs: () => theirs.map((r) => r.asyncAndThrough(ntLater)),
    ours: () =>
      ours.map((r) =>
        asyncResult(r).andThen((x) => asyncResult(later(x)).map(() => x))
      ),
  },
  "ResultAsync.combine(all)": {
    theirs: () =>
      GROUPS.map((group) => nt.ResultAsync.combine(group.map(ntLater))),
    ours: () =>
      GROUPS.map((group) =>
        asyncResult(Promise.all(group.map(later)).then(collect))
      ),
  },
  "ResultAsync.combineWithAllErrors(all)": {
    theirs: () =>
      GROUPS.map((group) =>
        nt.ResultAsync.combineWithAllErrors(group.map(ntLater))
      ),
    ours: () =>
      GROUPS.map(async (group) =>
        collectErrors(await Promise.all(group.map(later)))
      ),
  },
  "safeTry(async function* …)": {
    theirs: () =>
      INPUTS.map((n) =>
        nt.safeTry(async function* () {
          return ntHalf(yield* ntLater(n));
        }).map(next)
      ),
    ours: () =>
      INPUTS.map((n) =>
        asyncBlock(async function* () {
          return half(yield* later(n));
        }).map(next)
      ),
  },
});

testRows("Type arguments", {
  "ok<T, E>(x), err<T, E>(e)": {
    theirs:
      () => [nt.ok<number | null, string>(null), nt.err<number, string>("e")],
    ours: () => [ok<number | null>(null), err<string>("e")],
  },
  "map<U>(f), mapErr<F>(f)": {
    theirs: () =>
      theirs.map((r) =>
        r.map<[number]>((x) => [x]).mapErr<[string]>((e) => [e])
      ),
    ours: () =>
      ours.map((r) => r.map((x): [number] => [x]).mapErr((e): [string] => [e])),
  },
  "Ok<T, E>, Err<T, E>": {
    theirs: (): [
      nt.Ok<number, string>,
      nt.Err<number, string>,
    ] => [nt.ok(1), nt.err("e")],
    ours: (): [Ok<number>, Err<string>] => [ok(1), err("e")],
  },
});

function* cleaningUp<Y>(steps: Iterable<Y>, log: (item: unknown) => void) {
  try {
    yield* steps;
  } finally {
    log("finally");
  }
  return unreachable();
}

class User {
  id = 1;
}

function passesStrictly(actual: object, expected: object): boolean {
  return attempt(() => expect(actual).toStrictEqual(expected)).ok;
}

function lazy(run: () => number): PromiseLike<number> {
  return { then: (...handlers) => Promise.resolve(run()).then(...handlers) };
}

/** Whether `start` calls its argument before it returns. */
function runsAtOnce(start: (run: () => number) => unknown): boolean {
  let runs = 0;
  start(() => ++runs);
  return runs > 0;
}

testRows("What differs", {
  "A throw in andTee or orTee": {
    theirs: () => caught(() => ntHalf(2).andTee(unreachable)),
    ours: () => caught(() => half(2).inspect(unreachable)),
    differ: [{ Ok: 1 }, "threw an Error"],
  },
  "A failed unwrap": {
    theirs: () => [
      caught(() => ntHalf(1)._unsafeUnwrap()),
      nt.fromThrowable(() => ntHalf(1)._unsafeUnwrap(), bad)(),
    ],
    ours: () => [
      caught(() => half(1).unwrap()),
      caught(() => attempt(() => half(1).unwrap(), bad)),
    ],
    differ: [["threw", { Err: "bad" }], ["threw an Error", "threw an Error"]],
  },
  "An early exit from a block": {
    theirs: () => logged((log) => nt.safeTry(() => cleaningUp(ntHalf(1), log))),
    ours: () => logged((log) => tryBlock(() => cleaningUp(half(1), log))),
    differ: [[{ Err: "odd 1" }, []], [{ Err: "odd 1" }, ["finally"]]],
  },
  "yield* ok(promise) in an async block": {
    theirs: () =>
      nt.safeTry(async function* () {
        return nt.ok(typeof (yield* nt.ok(Promise.resolve(1))));
      }),
    ours: () =>
      asyncBlock(async function* () {
        return ok(typeof (yield* ok(Promise.resolve(1))));
      }),
    differ: [{ Ok: "number" }, { Ok: "object" }],
  },
  "What _unsafeUnwrap throws": {
    theirs: () =>
      attempt(() => ntHalf(1)._unsafeUnwrap(), (thrown) => Object(thrown).data),
    ours: () => attempt(() => half(1).unwrapOrThrow()),
    differ: [{ Err: { type: "Err", value: "odd 1" } }, { Err: "odd 1" }],
  },
  "Jest's toStrictEqual and toMatchObject": {
    theirs: () => passesStrictly(nt.ok(new User()), nt.ok({ id: 1 })),
    ours: () => passesStrictly(ok(new User()), ok({ id: 1 })),
    differ: [true, false],
  },
  "A lazy thenable, such as a query builder, in fromPromise": {
    theirs: () => runsAtOnce((run) => nt.fromPromise(lazy(run), bad)),
    ours: () => runsAtOnce((run) => fromPromise(lazy(run), bad)),
    differ: [true, false],
  },
  "The callback of asyncAndThen": {
    theirs: () =>
      runsAtOnce((run) => nt.ok(1).asyncAndThen(() => nt.okAsync(run()))),
    ours: () =>
      runsAtOnce((run) => asyncResult(ok(1)).andThen(() => okAsync(run()))),
    differ: [true, false],
  },
  "A function that only gives ok": {
    theirs() {
      const result = nt.ok(1);
      return result.isErr() ? result.error : "an Ok";
    },
    ours() {
      const result = ok(1);
      // @ts-expect-error: `result` is `never` here.
      return result.isErr() ? result.error : "an Ok";
    },
  },
  "The JSON of a Result": {
    theirs: () => JSON.stringify(nt.ok(1)),
    ours: () => JSON.stringify(ok(1)),
    differ: ['{"value":1}', '{"ok":true,"value":1}'],
  },
  "The other library's values": {
    theirs: () => [(ok(1) as object) instanceof nt.Ok, theirs],
    ours: () => [
      isResult(nt.ok(1)),
      theirs.map((r) => r.match((x) => ok(x), (e) => err(e))),
    ],
  },
});
