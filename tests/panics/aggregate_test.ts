// An aggregate with no message is told by its members.
import { assert, assertEquals } from "@std/assert";
import {
  err,
  fromPlain,
  report,
  retry,
  toError,
  toPlain,
  traceOf,
} from "../../mod.ts";
import { panicOf, unreachable } from "../support/values.ts";

const errors = (...messages: string[]) =>
  messages.map((text) => new Error(text));
const BOTH =
  "connect ECONNREFUSED ::1:5432; connect ECONNREFUSED 127.0.0.1:5432";
const refused = () => new AggregateError(errors(...BOTH.split("; ")));

Deno.test("every text of ours names the members of an aggregate with no message", async () => {
  const failure = err(refused());
  const controller = new AbortController();
  const stopped = await retry(() => failure, {
    signal: controller.signal,
    onRetry: () => controller.abort(),
  });
  assertEquals(
    [
      panicOf(() => failure.expect("db should connect")).message,
      panicOf(() => failure.unwrap()).message,
      String(failure),
      report(failure).split("\n")[0],
      traceOf(stopped).notes[0],
      toError(failure).message,
    ],
    [
      `db should connect: AggregateError: ${BOTH}`,
      `Result is an error: AggregateError: ${BOTH}`,
      `Err(AggregateError: ${BOTH})`,
      `Err(AggregateError: ${BOTH})`,
      `attempt 1 failed: AggregateError: ${BOTH}`,
      BOTH,
    ],
  );
  assertEquals(fromPlain(toPlain(failure)).unwrap().unwrapErr().message, "");
});

Deno.test("only the first few Errors are named, on one line, and no cause", () => {
  const cases: [AggregateError, string][] = [
    [new AggregateError(errors("a", "b", "c", "d")), "a; b; c; …"],
    [
      new AggregateError(["text", new RangeError(), ...errors("a\nb")]),
      "RangeError; a\\nb",
    ],
    [new AggregateError([refused()]), BOTH],
    [new AggregateError([new Error("a", { cause: "hidden" })]), "a"],
    [new AggregateError(errors("a"), "own"), "own"],
    [new AggregateError([1, 2]), ""],
  ];
  for (const [error, message] of cases) {
    assertEquals(toError(error).message, message);
  }
});

Deno.test("an aggregate that holds itself, or cannot be read, is still told", () => {
  const cyclic = new AggregateError([]);
  cyclic.errors.push(cyclic, cyclic, cyclic);
  assert(String(err(cyclic)).length < 1000);
  const hostile = Object.defineProperty(new Error(), "errors", {
    get: unreachable,
  });
  assertEquals(String(err(hostile)), "Err(Error)");
});
