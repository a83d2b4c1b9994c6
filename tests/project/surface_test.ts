import { assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as fallible from "../../mod.ts";
import { root } from "../support/runtime.ts";

const read = (file: string) => readFileSync(join(root, file), "utf8");
const words = (text: string) => text.trim().split(/\s+/).sort();

// Every name here is kept for good. Add to these lists; never take from them.
Deno.test("the run-time exports are pinned", () => {
  assertEquals(
    Object.keys(fallible).sort(),
    words(`
    ok err isResult some none noneWith fromNullable isOption toOption errToOption
    transposeResult optionExpect resultExpect myUnwrapOption myUnwrapResult
    Panic panic isPanic setPanicHook trackOrigins traceOf report
    withTimeout deadlineSignal TimeoutError AbortError retry tryJoin
    attempt attemptAsync tryBlock tryFn asyncResult collect collectErrors
    collectSome partition firstOk matchError toPlain fromPlain
    defineError attemptFn attemptAsyncFn validate validateAsync ValidationError
    tryAny tryMap withIdleTimeout okAsync errAsync fromPromise
    withRollback toError streamMap tryScope tryTimeout asyncBlock attemptEach`),
  );
});

Deno.test("the methods are pinned", () => {
  const methods = (value: object) =>
    Object.getOwnPropertyNames(Object.getPrototypeOf(value)).sort();
  const chain =
    "constructor map andThen orElse inspect context match unwrap unwrapOr unwrapOrElse expect";
  const both = `${chain} toString mapOr mapOrElse flatten iter and or`;
  for (const result of [fallible.ok(), fallible.err(1)]) {
    assertEquals(
      methods(result),
      words(`${both} isOk isErr isOkAnd isErrAnd
      mapErr inspectErr unwrapErr expectErr unwrapOrThrow intoOk`),
    );
  }
  for (const option of [fallible.some(1), fallible.none()]) {
    assertEquals(
      methods(option),
      words(`${both} isSome isNone isSomeAnd isNoneOr
      filter xor zip unzip okOr okOrElse transpose toNullable toUndefined`),
    );
  }
  assertEquals(
    methods(fallible.asyncResult(fallible.ok())),
    words(`${chain} then mapErr inspectErr flatten catch finally
    unwrapErr expectErr unwrapOrThrow`),
  );
});

Deno.test("both manifests have one name and version", () => {
  const [deno, npm] = ["deno.json", "package.json"].map((file) =>
    JSON.parse(read(file))
  );
  assertEquals([npm.name, npm.version], [deno.name, deno.version]);
  for (const file of ["lint/deno.json", "lint/package.json"]) {
    const { name, version } = JSON.parse(read(file));
    assertEquals([name, version], ["@fallible/lint", deno.version]);
  }
});
