// What must hold on every host. Each `*_test.mjs` runs these somewhere.
import {
  asyncResult,
  attempt,
  attemptAsync,
  collect,
  deadlineSignal,
  defineError,
  err,
  fromPlain,
  isPanic,
  matchError,
  myUnwrapOption,
  none,
  ok,
  panic,
  report,
  retry,
  some,
  streamMap,
  toError,
  toPlain,
  traceOf,
  trackOrigins,
  tryAny,
  tryBlock,
  tryFn,
  tryJoin,
  tryMap,
  tryScope,
  withIdleTimeout,
  withTimeout,
} from "@fallible/core";
import { lineOf, same, thrownBy } from "./expectations.mjs";

const hang = () => new Promise(() => {});
const nameOf = (result) => result.unwrapErr().name;

/** These need only the language. */
export const values = {
  "Results and Options chain and print"() {
    same(
      String(ok(1).map((x) => x + 1).andThen((x) => ok(some(x)))),
      "Ok(Some(2))",
    );
    same(String(collect([ok(1), none().okOr("gone")])), 'Err("gone")');
  },
  "a sync block gives values, and runs finally on an Err"() {
    same(
      tryBlock(function* () {
        return ok(yield* ok(1));
      }),
      ok(1),
    );
    const log = [];
    const failing = tryFn(function* () {
      try {
        yield* err("e");
        log.push("ran on");
      } finally {
        log.push("finally");
      }
      return ok();
    });
    same([failing(), log], [err("e"), ["finally"]]);
  },
  async "an async block leaves a promise payload alone, and stops at an Err"() {
    const payload = Promise.resolve(1);
    const log = [];
    const result = await tryBlock(async function* () {
      try {
        log.push(yield* ok(1), (yield* ok(payload)) === payload);
        log.push(yield* asyncResult(ok(2)));
        yield* await Promise.resolve(err("e"));
        log.push("ran on");
      } finally {
        log.push("finally");
      }
      return ok();
    });
    same([result, log], [err("e"), [1, true, 2, "finally"]]);
  },
  "a panic has its message, its notes and the caller's frame"() {
    const caller = {
      mine() {
        err("x").context("saving").unwrap();
      },
    };
    const thrown = thrownBy(() => void caller.mine());
    same([isPanic(thrown), thrown.message], [
      true,
      'Result is an error: "x"\n  note: saving',
    ]);
    same(thrown.stack.includes("mine"), true);
  },
  "a report follows causes, and the plain form keeps them"() {
    const failure = err(new Error("outer", { cause: new TypeError("inner") }));
    const back = fromPlain(JSON.parse(JSON.stringify(toPlain(failure))))
      .unwrap();
    same(report(back), "Err(Error: outer)\n  caused by: TypeError: inner");
  },
};

export const waiting = {
  async "a limit aborts its task, and the error has a stack"() {
    let given;
    const result = await withTimeout((signal) => (given = signal, hang()), 5);
    same([nameOf(result), given.aborted], ["TimeoutError", true]);
    same(/:\d+:\d+/.test(result.unwrapErr().stack), true);
  },
  async "a deadline is a timeout, in a nested call too"() {
    let inner;
    const outer = await withTimeout(
      (signal) => inner = withTimeout(hang, signal),
      deadlineSignal(10),
    );
    same([nameOf(outer), nameOf(await inner)], [
      "TimeoutError",
      "TimeoutError",
    ]);
  },
  async "one abort ends 20,000 calls that wait on a signal alone"() {
    const controller = new AbortController();
    const { signal } = controller;
    const calls = Array.from(
      { length: 20_000 },
      () => withTimeout(hang(), signal),
    );
    calls.push(tryJoin([hang], { signal }));
    controller.abort();
    same([...new Set((await Promise.all(calls)).map(nameOf))], ["AbortError"]);
  },
  async "tryAny and tryMap abort what they give up"() {
    const signals = [];
    const slow = (signal) => (signals.push(signal), hang());
    same(await tryAny([slow, () => ok(1)], { grace: 1 }), ok(1));
    same(
      await tryMap([0, 1], (i, signal) => i ? err(i) : slow(signal)),
      err(1),
    );
    same(signals.map((signal) => signal.aborted), [true, true]);
  },
  async "a ReadableStream that stalls is cancelled and unlocked"() {
    const log = [];
    const stream = new ReadableStream({
      start: (controller) => controller.enqueue("a"),
      cancel: () => void log.push("cancelled"),
    });
    for await (const item of withIdleTimeout(stream, 20)) {
      log.push(item.unwrapOrElse((error) => error.name));
    }
    same([log, stream.locked], [["a", "cancelled", "TimeoutError"], false]);
  },
  async "a grace covers a nested call, and keepSignal a finished task"() {
    const log = [];
    const write = (signal) =>
      new Promise((resolve) =>
        signal.addEventListener("abort", () => setTimeout(resolve, 5))
      )
        .then(() => log.push("rolled back"));
    const nested = async (signal) => {
      const kept = await retry(ok, { signal, keepSignal: true });
      kept.value.addEventListener("abort", () => log.push("heard"));
      return await withTimeout(write, signal);
    };
    const result = await withTimeout(nested, 200, { grace: 5000 });
    same([nameOf(result), log], ["TimeoutError", ["heard", "rolled back"]]);
  },
  async "streamMap and tryScope run their tasks"() {
    const seen = [];
    for await (const result of streamMap([1, 2], ok, { concurrency: 1 })) {
      seen.push(result.value);
    }
    await tryScope((scope) => ok(scope.spawn(() => ok(seen.push(3)))));
    same(seen, [1, 2, 3]);
  },
  async "retry tries again after a timeout"() {
    const task = (_, attempt) => attempt < 2 ? hang() : ok(attempt);
    same(await retry(task, { timeout: 5, delay: 1 }), ok(2));
  },
};

/** Asserts that `fn` panics on the line where `here` was made. */
function panicsAt(here, fn) {
  same(thrownBy(fn).location?.line, lineOf(here));
}

// `void` keeps these from being tail calls, whose frames WebKit drops.
export const places = {
  "a panic is located at the caller's line"() {
    panicsAt(new Error(), () => void err("x").unwrap());
    panicsAt(new Error(), () => void none().expect`m`);
    panicsAt(new Error(), () => void panic("x"));
  },
  "an @ in the caller's name does not become part of its file"() {
    const name = "node_modules/@scope/pkg/index.js";
    const named = { [name]: () => void panic("x") };
    const fileOf = (fn) => thrownBy(fn).location.file;
    same(fileOf(named[name]), fileOf(() => void panic("x")));
  },
  "a function that was passed by name is located at the caller too"() {
    panicsAt(new Error(), () => void err("x").mapErr(panic));
    panicsAt(new Error(), () => void some(none()).map(myUnwrapOption));
    panicsAt(new Error(), () => void attempt(() => JSON.parse("{"), panic));
    panicsAt(new Error(), () => void matchError("x", { _: panic }));
  },
  "a user's method with the name of one of ours is the user's"() {
    const [here, own] = [new Error(), { map: () => void panic("x") }];
    panicsAt(here, () => void ok(1).map(() => void own.map()));
  },
  async "an async panic is located at the caller's line or nowhere"() {
    const failed = asyncResult(err("x"));
    const reject = () => Promise.reject("x");
    const calls = [
      [new Error(), async () => void await failed.mapErr(panic).unwrap()],
      [new Error(), async () => void await failed.unwrap()],
      [new Error(), async () => void await attemptAsync(reject, panic)],
    ];
    for (const [here, call] of calls) {
      const thrown = await call().catch((thrown) => thrown);
      same([isPanic(thrown), thrown.location?.line ?? lineOf(here)], [
        true,
        lineOf(here),
      ]);
    }
  },
  "a defined error's stack starts at the new"() {
    class Busy extends defineError("Busy") {}
    const [here, error] = [new Error(), new Busy()];
    same(lineOf(error), lineOf(here));
  },
  "toError keeps an error's frames, and gives a payload the caller's"() {
    const [here, made] = [new Error("e"), toError(err("e"))];
    same([lineOf(toError(err(here))), lineOf(made)], [
      lineOf(here),
      lineOf(here),
    ]);
  },
  async "a timeout names its caller if the engine keeps async frames"() {
    async function plain() {
      await new Promise((resolve) => setTimeout(resolve));
      return [new Error()];
    }
    const caller = {
      async mine() {
        return [(await plain())[0], (await withTimeout(hang, 1)).error];
      },
    };
    const [bare, ours] = (await caller.mine()).map((e) =>
      e.stack.includes("mine")
    );
    same(ours, bare);
  },
  "an origin is the line that made the failure"() {
    trackOrigins(true);
    const [here, direct, byName] = [new Error(), err(1), ok(1).andThen(err)];
    trackOrigins(false);
    const lines = [direct, byName].map((made) => traceOf(made).origin?.line);
    same(lines, [lineOf(here), lineOf(here)]);
  },
};
