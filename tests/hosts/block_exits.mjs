// Every way of leaving a block. `lowering_test.mjs` builds this with each compiler.
import { err, errAsync, ok, tryBlock } from "@fallible/core";

const stop = err("stop");
const release = () => Promise.resolve(ok("released"));

async function* nestedAsync() {
  yield* stop;
}

function* nestedSync() {
  yield* stop;
}

/** Each is a block's body, and calls `log` where it passes. */
export const EXITS = {
  *"sync: return"() {
    return ok(yield* ok(1));
  },
  *"sync: Err, catch and finally"(log) {
    try {
      yield* nestedSync();
      log("ran on");
    } catch {
      log("caught");
    } finally {
      log("finally");
    }
  },
  *"sync: yield* in finally"(log) {
    try {
      yield* stop;
    } finally {
      log(yield* ok("first"));
      yield* err("second");
    }
  },
  *"sync: return in finally"() {
    try {
      yield* stop;
    } finally {
      // deno-lint-ignore no-unsafe-finally -- this is the case that is tested
      return ok("replaced");
    }
  },
  *"sync: throw in finally"() {
    try {
      yield* stop;
    } finally {
      JSON.parse("{");
    }
  },
  *"sync: using"(log) {
    using _ = { [Symbol.dispose]: () => log("disposed") };
    yield* stop;
  },
  async *"async: return"(log) {
    try {
      return ok(yield* await release());
    } finally {
      await release();
      log("finally");
    }
  },
  async *"async: throw"(log) {
    try {
      yield* ok(JSON.parse("{"));
    } finally {
      await release();
      log("finally");
    }
  },
  async *"async: Err, catch and finally"(log) {
    try {
      yield* await Promise.resolve(stop);
      log("ran on");
    } catch {
      log("caught");
    } finally {
      log("finally");
    }
  },
  async *"async: Err of a chain, in a loop"(log) {
    for await (const _ of [1, 2]) {
      yield* errAsync("stop");
      log("ran on");
    }
    return ok();
  },
  async *"async: Err in a nested generator"(log) {
    yield* nestedAsync();
    log("ran on");
    return ok();
  },
  async *"async: await in finally"(log) {
    try {
      yield* stop;
    } finally {
      await release();
      log("finally");
    }
  },
  async *"async: await using"(log) {
    await using _ = {
      [Symbol.asyncDispose]: () => release().then(() => log("disposed")),
    };
    yield* stop;
  },
  async *"async: yield* in finally"(log) {
    try {
      yield* stop;
    } finally {
      log(yield* ok("first"));
    }
  },
  async *"async: Err in finally"() {
    try {
      yield* stop;
    } finally {
      yield* err("second");
    }
  },
  async *"async: return in finally"() {
    try {
      yield* stop;
    } finally {
      // deno-lint-ignore no-unsafe-finally -- this is the case that is tested
      return ok("replaced");
    }
  },
  async *"async: throw in finally"() {
    try {
      yield* stop;
    } finally {
      JSON.parse("{");
    }
  },
};

async function outcomeOf(body) {
  const log = [];
  try {
    log.push(String(await tryBlock(() => body((entry) => log.push(entry)))));
  } catch (thrown) {
    const isRefusal = /lowered this async generator/.test(thrown.message) &&
      thrown.cause.error === "stop";
    log.push(isRefusal ? "refused" : thrown.name);
  }
  return log.join(", ");
}

export async function outcomes() {
  const all = {};
  for (const [name, body] of Object.entries(EXITS)) {
    all[name] = await outcomeOf(body);
  }
  return all;
}
