// Credential headers and URL passwords are masked, and what only looks like them is not.
import {
  assert,
  assertEquals,
  assertInstanceOf,
  assertStringIncludes,
} from "@std/assert";
import { inspect } from "node:util";
import {
  err,
  fromPlain,
  ok,
  report,
  retry,
  toError,
  toPlain,
  traceOf,
} from "../../mod.ts";
import { axiosError, TOKEN } from "../support/real_errors.ts";
import { panicOf } from "../support/values.ts";

const errorWith = <T extends object>(fields: T) =>
  Object.assign(new Error("e"), fields);
const everything = (value: unknown) =>
  inspect(value, { depth: Infinity, showHidden: true, maxStringLength: null });

function assertHidden(...outputs: unknown[]): void {
  for (const output of outputs) {
    assert(!everything(output).includes(TOKEN), everything(output));
  }
}

function notedByRetry(error: unknown) {
  const controller = new AbortController();
  return retry(() => err(error), {
    signal: controller.signal,
    onRetry: () => controller.abort(),
  });
}

Deno.test("each credential header is masked, in any case, and keeps its shape", () => {
  const headers = Object.freeze({
    Authorization: TOKEN,
    "PROXY-Authorization": TOKEN,
    cookie: "",
    "Set-Cookie": [TOKEN, TOKEN],
    "X-Goog-Api-Key": TOKEN,
    "api-key": undefined,
    "api-key-id": "7",
    accept: "*/*",
  });
  const masked = {
    ...headers,
    Authorization: "***",
    "PROXY-Authorization": "***",
    "Set-Cookie": ["***", "***"],
    "X-Goog-Api-Key": "***",
  };
  const failure = err({ sent: { headers } });
  assertEquals(Reflect.get(toError(failure), "sent"), { headers: masked });
  assertEquals(report(failure), String(err({ sent: { headers: masked } })));
});

Deno.test("a payload's credentials reach no panic, note, report or copy", async () => {
  const sent = { headers: { authorization: TOKEN } };
  const url = `postgres://app:${TOKEN}@db`;
  class Job {
    step = { next: { last: sent } };
  }
  for (
    const payload of [
      { sent },
      [sent],
      sent,
      new Map([[1, sent]]),
      new Set([sent]),
      ok(sent),
      { job: new Job() },
    ]
  ) {
    const thrown = panicOf(() => err(payload).expect("it should work"));
    const noted = await notedByRetry(payload);
    assertHidden(
      thrown.message,
      traceOf(noted).notes,
      toError(thrown),
      toError(noted),
    );
  }
  const failure = err({ name: "Db", url, sent });
  const thrown = panicOf(() => failure.unwrap());
  for (const subject of [failure, thrown, await notedByRetry(failure.error)]) {
    assertHidden(report(subject, { stacks: true }), toError(subject));
  }
  assertEquals(sent.headers.authorization, TOKEN);
});

Deno.test("a password in a message or a note is masked, also where the text is cut", () => {
  const url = `postgres://app:${TOKEN}@db/orders`;
  const error = new Error(`cannot reach ${url}\nnor ${url}`);
  const subjects = [
    error,
    err(`no ${url}`),
    err(1).context(`opening ${url}`),
    new Error("e", { cause: error }),
    new AggregateError([error]),
    panicOf(() => err(1).context(url).expect(url)),
  ];
  for (const subject of subjects) {
    assertHidden(report(subject, { stacks: true }), toError(subject));
    assertStringIncludes(report(subject), "postgres://app:***@db/orders");
  }
  const long = err(`${"x".repeat(1950)} postgres://app:${TOKEN.repeat(9)}@db`);
  const thrown = panicOf(() => long.unwrap());
  assertHidden(report(long), report(thrown), toError(thrown));
});

Deno.test("an error's field that also holds bytes or a Date is masked in the plain form", () => {
  const bytes = new Uint8Array([1]);
  const options = {
    method: "GET",
    headers: { authorization: TOKEN },
    ca: bytes,
  };
  const response = { headers: { "set-cookie": [TOKEN] }, body: bytes };
  const tries = {
    first: options,
    others: new Map([[2, new Set([response])]]),
    last: ok(options),
  };
  const error = errorWith({ options, response, tries });
  for (const payload of [error, [error], { error }]) {
    assertHidden(toPlain(err(payload)), toError(payload));
  }
  const back = fromPlain(toPlain(err(error))).unwrap().error;
  assertEquals(back.options, { ...options, headers: { authorization: "***" } });
  assertEquals(options.headers.authorization, TOKEN);
});

Deno.test("masking ends on data that is deep or cyclic", () => {
  const headers: Record<string, unknown> = { cookie: TOKEN };
  headers["headers"] = headers;
  let deep: object = { headers };
  for (let i = 0; i < 20_000; i++) deep = { deep };
  const error = errorWith({ options: { headers, at: new Date(0), deep } });
  const { options } = fromPlain(toPlain(err(error))).unwrap().error;
  assertEquals(options.headers["cookie"], "***");
  assertHidden(
    toError(errorWith({ options: { headers } })),
    report({ headers }),
  );
});

Deno.test("toError converts the errors in a Map or a Set", async () => {
  const failed = await axiosError();
  const copy = toError(
    errorWith({ byId: new Map([[7, failed]]), all: new Set([failed]) }),
  );
  assertHidden(copy);
  const converted = Reflect.get(copy, "byId").get(7);
  assertInstanceOf(converted, Error);
  assertEquals(converted.message, failed.message);
});

Deno.test("what programs work with stays whole", () => {
  const headers = { "set-cookie": TOKEN };
  const job = { method: "POST", headers, at: new Date(0) };
  assertStringIncludes(String(err({ job })), TOKEN);
  assertEquals(fromPlain(toPlain(ok(job))).unwrap().value, job);
  const error = errorWith({ headers, job: { headers } });
  const back = fromPlain(toPlain(err(error))).unwrap().error;
  assertEquals([back.headers, back.job], [headers, { headers }]);
  for (const payload of [error, { message: "log in again", headers }]) {
    assertEquals(Reflect.get(toError(err(payload)), "headers"), headers);
  }
});

Deno.test("what only looks like a secret stays whole", () => {
  const payloads = [
    { password: "too short" },
    { authorization: "needed", cookie: "chocolate" },
    { sheet: { headers: ["authorization", "cookie"], rows: [[1, 2]] } },
  ];
  for (const payload of payloads) {
    assertEquals(report(err(payload)), String(err(payload)));
    assertEquals(
      { ...toError(payload) },
      { name: "Error", ...payload } as object,
    );
  }
  const messages = [
    "GET https://api.example.com: no module '@scope/x'",
    "http://localhost:5173/@vite/client",
    "http://localhost:51…",
    "see https://example.com/docs…",
    "ftp://host: write to a@example.com",
  ];
  for (const message of messages) {
    assertEquals(report(new Error(message)), "Error: " + message);
    assertEquals(toError(err(1).context(message)).notes, [message]);
  }
});

Deno.test("headers that many errors share are read a fixed number of times", () => {
  function readsFor(count: number): number {
    let reads = 0;
    const headers = new Proxy({ cookie: TOKEN }, {
      ownKeys: (target) => (reads++, Reflect.ownKeys(target)),
    });
    const errors = Array.from(
      { length: count },
      () => errorWith({ options: { headers, at: new Date(0) } }),
    );
    toPlain(err(errors));
    toError(new AggregateError(errors));
    return reads;
  }
  assertEquals(readsFor(200), readsFor(20));
});
