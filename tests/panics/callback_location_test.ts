// Gives each export that takes a callback one of our own functions, by name, so that
// no frame of the user's is on top. The panic must still not be located inside us.
import { assert, assertEquals } from "@std/assert";
import { join } from "node:path";
import * as f from "../../mod.ts";
import { root, sourceFiles } from "../support/runtime.ts";
import { drain } from "../support/tasks.ts";
import { wrong } from "../support/values.ts";

const panic = wrong(f.panic);
const throws = () => JSON.parse("{");
const fails = () => f.err("e");
/** It panics after an `await`, so that only async frames lead back to the caller. */
const later = wrong(() => f.errAsync("e").unwrap());
const one = { concurrency: 1 };

function schemaOf(validate: never): f.StandardSchema {
  return { "~standard": { version: 1, validate } };
}

/** The ways to call each export with `callback`. */
function callsWith(callback: never): Record<string, (() => unknown)[]> {
  return {
    attempt: [() => f.attempt(callback), () => f.attempt(throws, callback)],
    attemptAsync: [
      () => f.attemptAsync(callback),
      () => f.attemptAsync(throws, callback),
    ],
    attemptEach: [
      () => drain(f.attemptEach(callback)),
      () => drain(f.attemptEach(throws, callback)),
    ],
    attemptFn: [
      () => f.attemptFn(callback)(),
      () => f.attemptFn(throws, callback)(),
    ],
    attemptAsyncFn: [
      () => f.attemptAsyncFn(callback)(),
      () => f.attemptAsyncFn(throws, callback)(),
    ],
    fromPromise: [
      () => f.fromPromise(callback),
      () => f.fromPromise(throws, callback),
    ],
    defineError: [() => new (f.defineError("E", callback))()],
    matchError: [() => f.matchError("e", { _: callback as () => void })],
    optionExpect: [() => f.optionExpect(f.none(), callback)],
    resultExpect: [() => f.resultExpect(fails(), callback)],
    validate: [() => f.validate(schemaOf(callback), 1)],
    validateAsync: [() => f.validateAsync(schemaOf(callback), 1)],
    withRollback: [
      () => f.withRollback(callback),
      () => f.withRollback((guard) => guard(callback)()),
    ],
    tryBlock: [() => f.tryBlock(callback)],
    tryFn: [f.tryFn(function* () {
      return f.ok(yield* fails().mapErr(callback));
    })],
    asyncBlock: [() => f.asyncBlock(callback)],
    tryTimeout: [() => f.tryTimeout(callback, 5000)],
    withTimeout: [() => f.withTimeout(callback, 5000)],
    retry: [
      () => f.retry(callback),
      () => f.retry(callback, { timeout: 5000 }),
      ...["when", "delay", "onRetry"].map((name) => () =>
        f.retry(fails, { [name]: callback })
      ),
    ],
    tryJoin: [() => f.tryJoin([callback])],
    tryAny: [() => f.tryAny([callback])],
    tryMap: [() => f.tryMap([1], callback), () => f.tryMap(callback, fails)],
    streamMap: [
      () => drain(f.streamMap([1], callback, one)),
      () => drain(f.streamMap(callback, fails, one)),
    ],
    tryScope: [
      () => f.tryScope(callback),
      () => f.tryScope((scope) => f.ok(scope.spawn(callback))),
    ],
    withIdleTimeout: [() => drain(f.withIdleTimeout(callback, 5000))],
    asyncResult: [
      ...["map", "andThen", "inspect", "finally", "expectErr"].map(
        (name) => () =>
          Reflect.get(f.okAsync(), name).call(f.okAsync(), callback),
      ),
      ...["mapErr", "orElse", "inspectErr", "context", "unwrapOrElse", "expect"]
        .map((name) => () =>
          Reflect.get(f.errAsync(), name).call(f.errAsync(), callback)
        ),
      () => f.okAsync().match({ ok: callback, err: callback }),
    ],
  };
}

/** These call no callback, or one whose panic goes nowhere, as a hook's does. */
const WITHOUT_CALLBACK = `
  ok err isResult some none noneWith fromNullable isOption toOption errToOption
  transposeResult myUnwrapOption myUnwrapResult Panic panic isPanic setPanicHook
  trackOrigins traceOf report deadlineSignal TimeoutError AbortError collect
  collectErrors collectSome partition firstOk toPlain fromPlain ValidationError
  okAsync errAsync toError`.trim().split(/\s+/);

/** These wait for no promise of a callback's. */
const SYNC = [
  "attempt",
  "attemptFn",
  "defineError",
  "optionExpect",
  "resultExpect",
  "validate",
  "tryBlock",
  "asyncBlock",
  "tryFn",
];

Deno.test("every export is tried here, or is known to take no callback", () => {
  assertEquals(
    [...Object.keys(callsWith(panic)), ...WITHOUT_CALLBACK].sort(),
    Object.keys(f).sort(),
  );
});

for (const [kind, callback] of Object.entries({ sync: panic, async: later })) {
  for (const [name, calls] of Object.entries(callsWith(callback))) {
    if (callback === later && SYNC.includes(name)) continue;
    Deno.test(`${name} never locates a ${kind} panic inside the library`, async () => {
      const inside = [];
      for (const call of calls) {
        const thrown = await (async () => await call())().catch((thrown) =>
          thrown
        );
        assert(f.isPanic(thrown), `${call} gave ${thrown}`);
        const { file = "", line } = thrown.location ?? {};
        if (
          sourceFiles().some((source) =>
            decodeURIComponent(file).endsWith(join(root, source))
          )
        ) {
          inside.push(`${call}: ${file}:${line}`);
        }
      }
      assertEquals(inside, []);
    });
  }
}
