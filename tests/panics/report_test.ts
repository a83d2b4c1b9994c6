import { assert, assertEquals, assertMatch } from "@std/assert";
import { err, none, noneWith, report } from "../../mod.ts";
import { tracking } from "../support/lines.ts";
import { panicOf, unreachable } from "../support/values.ts";

const lines = (x: unknown) => report(x).split("\n");

Deno.test("report reads top down: headline, notes, causes, origin, location", () => {
  using _ = tracking();
  const error = new Error("no config", {
    cause: new TypeError("bad path", { cause: 2 }),
  });
  const failure = err(error).context("reading").context("starting");
  const thrown = panicOf(() => void failure.expect("app should start"));
  const [origin, location] = [thrown.origin!, thrown.location!].map((at) =>
    `${at.file}:${at.line}:${at.column}`
  );
  assertEquals(lines(thrown), [
    "Panic: app should start: no config",
    "  note: starting",
    "  note: reading",
    "  caused by: Error: no config",
    "    caused by: TypeError: bad path",
    "      caused by: 2",
    `  origin: ${origin}`,
    `  location: ${location}`,
  ]);
  assertEquals(lines(failure), [
    "Err(Error: no config)",
    "  note: starting",
    "  note: reading",
    "  caused by: TypeError: bad path",
    "    caused by: 2",
    `  origin: ${origin}`,
  ]);
});

Deno.test("report takes a None and anything that can be thrown", () => {
  assertEquals(
    [none(), noneWith("no user"), "boom", undefined, new RangeError("far")].map(
      report,
    ),
    ["None", "None\n  note: no user", '"boom"', "undefined", "RangeError: far"],
  );
});

Deno.test("report lists the members of an AggregateError", () => {
  const members = [
    new Error("a", { cause: "deep" }),
    err("b").context("trying b"),
  ];
  assertEquals(
    lines(new AggregateError(members, "all failed", { cause: null })),
    [
      "AggregateError: all failed",
      "  member: Error: a",
      '    caused by: "deep"',
      '  member: Err("b")',
      "    note: trying b",
      "  caused by: null",
    ],
  );
});

Deno.test("report ends at a cycle and at a getter that throws", () => {
  const a = new Error("a");
  a.cause = new Error("b", { cause: a });
  assertEquals(lines(a), [
    "Error: a",
    "  caused by: Error: b",
    "    caused by: [Circular]",
  ]);
  const hostile = Object.defineProperty(new Error("h"), "cause", {
    get: unreachable,
  });
  assertEquals(lines(new Error("top", { cause: hostile })), [
    "Error: top",
    "  caused by: Error: h",
  ]);
});

Deno.test("report stays bounded on long, wide and branching causes", () => {
  let long = new Error("0");
  let branching = long;
  for (let i = 0; i < 5000; i++) long = new Error("e", { cause: long });
  for (let i = 0; i < 60; i++) {
    branching = new AggregateError([branching, branching]);
  }
  for (
    const error of [long, branching, new AggregateError(Array(1e6).fill(1))]
  ) {
    assert(report(error).length < 25_000);
    assertMatch(report(error), /: …$/);
  }
});
