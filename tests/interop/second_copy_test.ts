import { assert, assertEquals, assertThrows } from "@std/assert";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import * as ours from "../../mod.ts";
import { root, sourceFiles, tempDir } from "../support/runtime.ts";
import { panicOf } from "../support/values.ts";

// The folder's name has spaces and brackets, which stack frames must survive.
async function install(path: string): Promise<typeof ours> {
  for (const file of sourceFiles()) {
    mkdirSync(dirname(join(path, file)), { recursive: true });
    copyFileSync(join(root, file), join(path, file));
  }
  writeFileSync(join(path, "package.json"), '{ "type": "module" }');
  return await import(pathToFileURL(join(path, "mod.ts")).href);
}

Deno.test("the values of a second installed copy are accepted, with their notes", async () => {
  using dir = tempDir();
  const other = await install(dir.path);
  assert(other.ok !== ours.ok);
  const failure = other.err("e").context("theirs");
  const theirPanic = assertThrows(() => failure.unwrap());
  assert(
    ours.isResult(failure) && ours.isOption(other.none()) &&
      ours.isPanic(theirPanic),
  );

  assertEquals(
    String(ours.ok(1).andThen(() => other.ok(other.some(2)))),
    "Ok(Some(2))",
  );
  assertEquals(
    panicOf(() => ours.resultExpect(failure, "m")).message,
    "m: e\n  note: theirs",
  );
  assertEquals(
    panicOf(() => ours.optionExpect(other.noneWith("r"), "m")).message,
    "m",
  );
  assertEquals(ours.report(failure), 'Err("e")\n  note: theirs');
  assertEquals(ours.report(theirPanic), other.report(theirPanic));
  const passed = [
    ours.toOption(failure),
    ours.collectErrors([other.ok(1), failure]),
    await ours.asyncResult(failure).mapErr(String),
    await ours.tryJoin([() => failure]),
    await ours.retry(() => failure, { attempts: 1 }),
    ours.tryBlock(function* () {
      return other.ok(yield* failure);
    }),
  ];
  assertEquals(
    passed.map((f) => ours.traceOf(f).notes),
    passed.map(() => ["theirs"]),
  );
  assertEquals<unknown>(
    ours.withRollback((guard) => other.attempt(guard(() => failure))),
    failure,
  );
  assertEquals(ours.toError(failure).notes, ["theirs"]);
  assertEquals(
    ours.toPlain(other.ok(other.none())),
    ours.toPlain(ours.ok(ours.none())),
  );
  assertEquals(
    assertThrows(() => ours.attempt(() => failure.unwrap()), other.Panic).cause,
    "e",
  );
});

Deno.test("a user's file beside the package's own is still the user's", async () => {
  using dir = tempDir();
  await install(dir.path);
  const file = join(dir.path, "app.ts");
  writeFileSync(
    file,
    'import { err, panic } from "./mod.ts";\nexport function fail() {\n  err("m").mapErr(panic);\n}\n',
  );
  const { fail } = await import(pathToFileURL(file).href);
  const { location } = assertThrows(fail) as ours.Panic;
  assertEquals([location?.file.endsWith("app.ts"), location?.line], [true, 3]);
  assert(decodeURIComponent(location!.file).includes("fallible (test) "));
});
