// `tests/libraries/` tries the same with real loggers and HTTP clients.
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { inspect } from "node:util";
import {
  collectErrors,
  err,
  isPanic,
  none,
  noneWith,
  ok,
  panic,
  setPanicHook,
  toError,
} from "../../mod.ts";
import { tracking } from "../support/lines.ts";
import {
  axiosError,
  hidingError,
  httpError,
  TOKEN,
} from "../support/real_errors.ts";
import { panicOf, unreachable } from "../support/values.ts";

const framesOf = (error: Error) =>
  error.stack!.split("\n").filter((line) => /^\s+at /.test(line));

Deno.test("a copy has the name, message, frames, fields, cause and notes", () => {
  const original = Object.freeze(httpError());
  const error = toError(err(original).context("loading").context("starting"));
  const message = "failed\n  note: starting\n  note: loading";
  assertEquals(
    { ...error },
    {
      name: "HttpError",
      status: 503,
      notes: ["starting", "loading"],
    } as object,
  );
  assertEquals([error.message, framesOf(error)], [message, framesOf(original)]);
  assert(error.stack!.startsWith("HttpError: " + message));
  assert(error.cause !== original.cause);
  assertEquals([String(error.cause), toError(original).notes], [
    "TypeError: socket closed",
    [],
  ]);
  assertEquals([toError(error).message, toError(error).notes], [
    message,
    error.notes,
  ]);
});

Deno.test("the origin is a line of the message, and a Panic's lines are not doubled", () => {
  using _ = tracking();
  const failure = err("e").context("saving");
  assertMatch(
    toError(failure).message,
    /^e\n {2}note: saving\n {2}origin: .*to_error_test.ts:\d+:\d+$/,
  );
  const thrown = panicOf(() => failure.unwrap());
  const error = toError(thrown);
  assertEquals([error.name, error.message, error.notes, isPanic(error)], [
    "Panic",
    thrown.message,
    ["saving"],
    false,
  ]);
});

Deno.test("a payload that is no Error gives its tag and its message or text", () => {
  const cases = [
    [err("declined"), "Error: declined"],
    [err({ name: "Gone", id: 7 }), 'Gone: { name: "Gone", id: 7 }'],
    [err({ type: "Busy", message: "try later" }), "Busy: try later"],
    [err(err(404).context("inner")), "Error: 404\n  note: inner"],
    [noneWith("no user"), "Error: None\n  note: no user"],
    [none(), "Error: None"],
    [ok(1), "Error: Ok(1)"],
    [undefined, "Error: undefined"],
  ];
  for (const [failure, text] of cases) {
    const error = toError(failure);
    assertEquals(String(error), text);
    assertStringIncludes(framesOf(error)[0]!, "to_error_test.ts");
  }
  assertEquals(Reflect.get(toError(err({ name: "Gone", id: 7 })), "id"), 7);
  const { errors } = toError(
    collectErrors([err("a"), err(httpError())]),
  ) as Error as AggregateError;
  assertEquals(errors.map(String), ["Error: a", "HttpError: failed"]);
});

Deno.test("no credentials come along, wherever the client's parts lie", async () => {
  const failed = await axiosError() as Error & {
    response: object;
    request: object;
  };
  const url = `postgres://app:${TOKEN}@db/x`;
  const failures = [
    failed,
    hidingError(),
    new AggregateError([failed]),
    Object.assign(new Error("e"), {
      url,
      tried: [{ url: new URL(url), failed }],
    }),
    { name: "Http", cause: failed, url },
    { name: "Http", response: failed.response },
    { name: "Http", cause: failed.response },
    new Error("e", { cause: failed.response }),
    new Error("e", { cause: failed.request }),
    failed.response,
    [failed.response],
    new Request("http://127.0.0.1/", { headers: { authorization: TOKEN } }),
  ];
  for (const failure of failures) {
    const text = inspect(toError(err(failure)), {
      depth: Infinity,
      showHidden: true,
    });
    assert(!text.includes(TOKEN), text);
  }
});

Deno.test("cycles, long chains and wide lists are bounded", () => {
  const cyclic = Object.assign(new Error("cyclic"), {
    data: {} as Record<string, unknown>,
  });
  cyclic.cause = cyclic;
  cyclic.data["self"] = cyclic.data;
  assertEquals(String(toError(cyclic).cause), "Error: [Circular]");
  assertStringIncludes(
    JSON.stringify(toError(cyclic)),
    '{"self":"[Circular]"}',
  );

  let chain: unknown = "root";
  let shared: unknown = new Error("leaf");
  for (let i = 0; i < 20_000; i++) {
    chain = { message: "link", cause: chain };
    if (i < 60) shared = new AggregateError([shared, shared]);
  }
  let length = 0;
  for (let link: unknown = toError(chain); link; link = (link as Error).cause) {
    length++;
  }
  assertEquals(length, 101);
  assertInstanceOf(toError(shared), Error);
  const { errors } = toError(Array(1e6).fill("e")) as Error as AggregateError;
  assertEquals([errors.length, errors.at(-1).message], [
    1000,
    "… and 999001 more",
  ]);
});

Deno.test("it never throws, and calls no panic hook", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  class Hostile extends Error {
    override get message(): string {
      return `${toError(new Hostile()).name}${toError(new Hostile()).name}${
        panic("bug")
      }`;
    }
    toJSON = unreachable;
  }
  const heard: unknown[] = [];
  const previous = setPanicHook((thrown) => heard.push(thrown));
  try {
    const failures = [
      proxy,
      err(proxy),
      { cause: proxy, errors: proxy, proxy },
      new Hostile(),
      Symbol("s"),
      Object.create(null),
    ];
    for (const failure of failures) assertInstanceOf(toError(failure), Error);
  } finally {
    setPanicHook(previous);
  }
  assertEquals(heard, []);
});
