import {
  assert,
  assertEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { runInNewContext } from "node:vm";
import { parseFrame } from "../../internal/text/stack_frames.ts";
import {
  attempt,
  err,
  errToOption,
  firstOk,
  fromNullable,
  matchError,
  myUnwrapOption,
  myUnwrapResult,
  none,
  noneWith,
  ok,
  optionExpect,
  Panic,
  panic,
  resultExpect,
  some,
  toOption,
  traceOf,
  trackOrigins,
} from "../../mod.ts";
import { assertLines, tracking } from "../support/lines.ts";
import { panicOf, wrong } from "../support/values.ts";

// `void` keeps these from being tail calls, whose frames Bun drops.
Deno.test("location and the top frame are the caller's line", () => {
  const panics = [
    () => void err(1).unwrap(), // panics
    () => void ok(1).unwrapErr(), // panics
    () => void err(1).expect("m"), // panics
    () => void err(1).expect`m`, // panics
    () => void err(1).expect(() => "m"), // panics
    () => void ok(1).expectErr("m"), // panics
    () => void none().unwrap(), // panics
    () => void none().expect("m"), // panics
    () => void optionExpect(none(), "m"), // panics
    () => void resultExpect(err(1), "m"), // panics
    () => void myUnwrapOption(none()), // panics
    () => void myUnwrapResult(err(1)), // panics
    () => void panic("m"), // panics
    () => void err("m").mapErr(panic), // panics
    () => void ok(none()).map(myUnwrapOption), // panics
    () => void [err(1)].map(myUnwrapResult), // panics
    () => void attempt(() => JSON.parse("{"), wrong(panic)), // panics
    () => void attempt(() => panic("m")), // panics
    () => void err("m").expect(panic), // panics
    () => void resultExpect(err("m"), panic), // panics
    () => void matchError("m", { _: panic }), // panics
    () => void new Proxy(err(1), {}).unwrap(), // panics
  ].map(panicOf);
  panics.push(new Panic("m")); // panics
  assertLines(import.meta.url, "panics", panics.map((p) => p.location));
  for (const { stack, location } of panics) {
    assertStringIncludes(
      stack!.split("\n")[1]!,
      `${location!.file}:${location!.line}:`,
    );
  }
});

Deno.test("a panic works without a stack", () => {
  const { stackTraceLimit, captureStackTrace } = Error;
  using _ = tracking();
  for (
    const change of [{ stackTraceLimit: 0 }, { captureStackTrace: undefined }]
  ) {
    Object.assign(Error, change);
    try {
      for (const call of [() => err("x").expect("m"), () => panic("m: x")]) {
        const { message, location, origin } = panicOf(call);
        assertEquals([message, location, origin], [
          "m: x",
          undefined,
          undefined,
        ]);
      }
    } finally {
      Object.assign(Error, { stackTraceLimit, captureStackTrace });
    }
  }
});

Deno.test("frames parse with spaces, brackets, drive letters and URLs", () => {
  const files = [
    "/my app/a.ts",
    "/app (copy)/a (1).ts",
    "/odd (/a.ts",
    "C:\\Program Files (x86)\\a.js",
    "\\\\server\\share\\a.js",
    "file:///C:/a%20b/a.ts",
    "https://example.com:8080/@a/b.ts?v=1",
    "src/a.ts",
  ];
  for (const file of files) {
    for (
      const shape of [
        "%",
        "async %",
        "f (%)",
        "async A.f [as g] (%)",
        "new A (%)",
      ]
    ) {
      const frame = "    at " + shape.replace("%", file + ":12:34");
      assertEquals(parseFrame(frame), { file, line: 12, column: 34 }, frame);
    }
  }
  assertEquals(parseFrame("    at a test (slow) (/a.ts:1:2)")?.file, "/a.ts");
  for (
    const place of [
      "<anonymous>",
      "native:1:11",
      "node:events:1:2",
      "ext:core/a.js:1:2",
      "index 0",
      "eval at f (/a.ts:1:2), <anonymous>:1:1",
    ]
  ) {
    assertEquals(parseFrame(`    at f (${place})`), undefined, place);
  }
});

Deno.test("while origins are on, each new failure records the user's line", () => {
  const [shared, early] = [none(), err(1)];
  using _ = tracking();
  const failures = [
    err(1), // made
    none(), // made
    noneWith("why"), // made
    fromNullable(null), // made
    some(1).filter(() => false), // made
    some(1).xor(some(2)), // made
    errToOption(ok(1)), // made
    ok(1).andThen(err), // made
    shared.okOr(1), // made
    shared.okOrElse(() => 1), // made
    toOption(early), // made
  ];
  assertLines(import.meta.url, "made", failures.map((f) => traceOf(f).origin));
  assertEquals(none(), shared);
});

Deno.test("a panic names the origin and the line that unwrapped", () => {
  using _ = tracking();
  const made = none(); // travels
  trackOrigins(false);
  const moved = toOption(made.okOr(1).mapErr(String).context("note")).okOr(2);
  const thrown = panicOf(() => void moved.unwrap()); // travels
  assertLines(import.meta.url, "travels", [thrown.origin, thrown.location]);
  const [origin, location] = [thrown.origin!, thrown.location!].map((at) =>
    `${at.file}:${at.line}:${at.column}`
  );
  assertEquals(
    thrown.message,
    `Result is an error: 2\n  note: note\n  origin: ${origin}\n  location: ${location}`,
  );
});

Deno.test("firstOk of nothing is its own origin", () => {
  using _ = tracking();
  const failure = firstOk([]); // of nothing
  assertLines(import.meta.url, "of nothing", [traceOf(failure).origin]);
});

Deno.test("a panic with no frame of the user's has no location", async () => {
  // A chain of `then`s is run by the runtime, and no `await` leads back here.
  const thrown = await new Promise<Panic>((resolve) => {
    Promise.resolve("lost").then(panic).catch(resolve);
  });
  assertEquals([thrown.message, thrown.location], ["lost", undefined]);
});

Deno.test("origins are off by default, and the switch takes a boolean", () => {
  assertEquals(traceOf(err(1)), { notes: [], origin: undefined });
  assertThrows(
    () => trackOrigins(wrong("0")),
    TypeError,
    'enabled: expected a boolean, received "0"',
  );
});

Deno.test("frames parse as Firefox and WebKit write them", () => {
  const file = "http://127.0.0.1:80/@fs/a.js";
  for (const name of ["", "f", "async*f", "A/<", "module code"]) {
    assertEquals(parseFrame(`${name}@${file}:12:34`), {
      file,
      line: 12,
      column: 34,
    });
  }
  for (const frame of ["map@[native code]", `@${file} line 2 > eval:1:1`]) {
    assertEquals(parseFrame(frame), undefined, frame);
  }
});

Deno.test("without captureStackTrace, a panic has a plain Error's frames", () => {
  const { captureStackTrace } = Error;
  Object.assign(Error, { captureStackTrace: undefined });
  try {
    for (const fail of [() => void err("x").unwrap(), () => void panic("x")]) {
      let plain = "";
      const stack = panicOf(function mine() {
        plain = new Error().stack!;
        fail();
      }).stack!;
      assertStringIncludes(stack, "mine");
      assert(stack.split("\n").length >= plain.split("\n").length);
    }
  } finally {
    Object.assign(Error, { captureStackTrace });
  }
});

Deno.test("a panic in an unnamed script is not located in its host", () => {
  for (const code of ["err('x').unwrap(); 0", "err('x').mapErr(panic); 0"]) {
    const { location } = panicOf(() =>
      void runInNewContext(code, { err, panic })
    );
    assertEquals(location, undefined);
  }
});
