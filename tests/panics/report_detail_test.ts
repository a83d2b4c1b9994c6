import {
  assert,
  assertEquals,
  assertMatch,
  assertStringIncludes,
} from "@std/assert";
import { attempt, collectErrors, err, Panic, report } from "../../mod.ts";
import {
  axiosError,
  hidingError,
  httpError,
  missingFile,
  refusedFetch,
  suppressedError,
  TOKEN,
  zodError,
} from "../support/real_errors.ts";
import { unreachable } from "../support/values.ts";

const lines = (x: unknown) => report(x).split("\n");

Deno.test("a report shows an error's own primitive fields", async () => {
  const error = Object.assign(httpError(), { request: { TOKEN }, "a\nb": 1n });
  Object.defineProperty(error, "live", { get: unreachable, enumerable: true });
  assertEquals(lines(err(error).context("loading")), [
    "Err(HttpError: failed)",
    "  field: status: 503",
    '  field: "a\\nb": 1n',
    "  note: loading",
    "  caused by: TypeError: socket closed",
  ]);
  assertStringIncludes(report(err(await missingFile())), 'code: "ENOENT"');
});

Deno.test("a report shows only the primitives that a toJSON gives", async () => {
  assertEquals(lines(hidingError()), [
    "Error: denied",
    "  field: status: 401",
    '  caused by: "expired"',
  ]);
  const broken = Object.assign(new Error("e"), { TOKEN, toJSON: unreachable });
  assertEquals(lines(broken), ["Error: e"]);
  const text = report(err([await axiosError()]), { stacks: true });
  assertEquals([text.includes("status: 503"), text.includes(TOKEN)], [
    true,
    false,
  ]);
});

Deno.test("with stacks, each error has its frames and no forged one", () => {
  function inner() {
    return [new Error("in\n    at evil (/evil.ts:1:1)")];
  }
  function outer() {
    return [new Error("out", { cause: inner()[0] })];
  }
  const [first, second] = report(err(outer()[0]), { stacks: true }).split(
    "caused by",
  );
  assertMatch(first!, /^Err\(Error: out\)\n {4}at .*outer/);
  assertMatch(second!, /evil.*\n {6}at .*inner/);
  assertEquals(second!.match(/^\s*at evil/m), null);
});

Deno.test("a report follows the cause of any object", async () => {
  const text = report(err({ name: "Upstream", cause: await refusedFetch() }));
  assertMatch(text, /caused by: [^]*(ECONNREFUSED|Connection ?refused)/i);
});

Deno.test("both halves of a SuppressedError are members", () => {
  assertEquals(lines(suppressedError()).slice(1), [
    "  member: RangeError: close failed",
    "  member: TypeError: write failed",
  ]);
});

Deno.test("errors inside a payload are members, where that tells more", () => {
  const detail = [
    "  member: HttpError: failed",
    "    field: status: 503",
    "    caused by: TypeError: socket closed",
  ];
  assertEquals(
    lines(collectErrors([err(httpError()), err("plain")])).slice(1),
    detail,
  );
  assertEquals(lines(err({ db: { errors: [httpError()] } })).slice(1), detail);
  assertEquals(lines(err(["a", { inner: new Error("e") }])), [
    'Err(["a", { inner: Error: e }])',
  ]);
});

Deno.test("the lines of a message are indented behind a bar", () => {
  assertEquals(lines(err(new Error("a\r\n  note: b\x1b"))), [
    "Err(Error: a",
    "    |   note: b\\u001b)",
  ]);
  const [, ...rest] = lines(zodError());
  assert(rest.length > 3 && rest.every((line) => line.startsWith("    | ")));
});

Deno.test("lines, fields and frames keep a report bounded", () => {
  const fields = Object.fromEntries(
    Array.from({ length: 1e4 }, (_, i) => [i, i]),
  );
  for (
    const make of [
      (cause: unknown) => new Error("\n".repeat(1e5), { cause }),
      (cause: unknown) => Object.assign(new Error("e", { cause }), fields),
      (cause: unknown) => new Error("e", { cause }),
      (cause: unknown) => [cause, cause, new Error("e")],
    ]
  ) {
    let chain: unknown;
    for (let i = 0; i < 150; i++) chain = make(chain);
    assert(report(chain).length < 25_000);
    assert(report(chain, { stacks: true }).length < 45_000);
  }
});

Deno.test("a report ends on widely shared members that add nothing", () => {
  let shared = err<unknown>(1);
  for (let i = 0; i < 4; i++) shared = err(Array(1000).fill(shared));
  assert(report(shared).length < 25_000);
});

Deno.test("a panic's message cannot pass for a field", () => {
  const thrown = new Panic("bad form\n  field: email");
  assertEquals(thrown.message, "bad form\n  field: email");
  assertEquals(lines(thrown)[0], "Panic: bad form\\n  field: email");
});

Deno.test("a URL's password is masked in a field, valid or not", () => {
  const cases = {
    "postgres://app:secret@db host/x": "postgres://app:***@db host/x",
    "https://me@x.org:p@ss@h:80/@a/b": "https://me@x.org:***@h:80/@a/b",
    "redis://:a/b#c@h and amqp://u:two words@h":
      "redis://:***@h and amqp://u:***@h",
    "http://localhost:3000/@scope/pkg": "http://localhost:3000/@scope/pkg",
    "http://[::1]:80/a@b, http://h:80, me@x":
      "http://[::1]:80/a@b, http://h:80, me@x",
  };
  for (const [input, shown] of Object.entries(cases)) {
    assertEquals(
      lines(Object.assign(new Error("e"), { input }))[1],
      `  field: input: "${shown}"`,
    );
  }
  const invalid = attempt(() => new URL("postgres://app:secret@db host/x"));
  assertEquals(report(invalid).match(/field: .*secret/), null);
});

Deno.test("an error that a long headline has cut off is shown", () => {
  const inner = new Error("the real cause");
  for (
    const payload of [{ sql: "x".repeat(5000), inner }, ["x".repeat(5000), [
      inner,
    ]]]
  ) {
    assertEquals(lines(err(payload)).slice(1), [
      "  member: Error: the real cause",
    ]);
  }
});

Deno.test("however many members there are, the cause keeps its place", () => {
  const cause = new Error("the cause", { cause: new Error("the root") });
  for (const make of [() => new Error("bad row"), httpError]) {
    for (const length of [200, 20_000]) {
      const rows = Array.from({ length }, (_, id) => ({ id, error: make() }));
      const all = new AggregateError(rows.map((row) => row.error), "all", {
        cause,
      });
      for (const failure of [{ rows, cause }, all, { rows, cause: all }]) {
        const text = report(err(failure));
        assertStringIncludes(text, "caused by: Error: the root");
        assert(text.length < 25_000);
      }
    }
  }
});

Deno.test("a web address before an email address is no password", () => {
  const shown = (input: string) =>
    lines(Object.assign(new Error("e"), { input }))[1];
  const whole = [
    '{"site":"http://localhost:3000","owner":"a@example.com"}',
    '{"site":"https://example.com","owner":"a@example.com"}',
    '"{\\"site\\":\\"ws://localhost:3000\\",\\"owner\\":\\"a@example.com\\"}"',
    "7,HTTPS://example.com:8443,a@example.com",
    "wss://example.com:1;a@example.com",
  ];
  for (const input of whole) {
    assertEquals(shown(input), `  field: input: ${JSON.stringify(input)}`);
  }
  const masked = [
    "postgres://app:2024,Spring@db",
    "git+https://app:2024,Spring@db",
    "https://app:2024Spring@db",
    '{"a":"http://localhost:3000","b":"https://app:Spring@db"}',
    `${"x".repeat(1975)} https://app:Spring${"g".repeat(1e5)}@db`,
    `a://b:${"c".repeat(1e4)}@d ${"x".repeat(1900)} https://app:Spring@db`,
  ];
  for (const input of masked) assertMatch(shown(input)!, /app:\*\*\*/);
});

Deno.test("report shows fields that are falsy", () => {
  const fields = { count: 0, isFatal: false, detail: "" };
  assertEquals(lines(Object.assign(new Error("full"), fields)), [
    "Error: full",
    "  field: count: 0",
    "  field: isFatal: false",
    '  field: detail: ""',
  ]);
});
