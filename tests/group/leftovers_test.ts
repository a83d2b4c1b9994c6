import { assert, assertEquals } from "@std/assert";
import { run } from "../support/runtime.ts";

/** What a program prints, given that it exits by itself and warns of nothing. */
async function outputOf(file: string, name: string): Promise<string> {
  const { code, stdout, stderr } = await run(`tests/programs/${file}.ts`, name);
  assertEquals({ code, stderr }, { code: 0, stderr: "" });
  return stdout;
}

Deno.test("a program exits without waiting for the limits of finished calls", async () => {
  assertEquals(
    await outputOf("lifetime", "exits"),
    "Ok(1),Error: thrown,Ok(2),Ok(3),Ok(4),Err(TimeoutError: Timed out)",
  );
});

Deno.test("a program stays alive for a pending limit, also a signal", async () => {
  assertEquals(
    await outputOf("lifetime", "waits"),
    Array(6).fill("TimeoutError").join(),
  );
});

Deno.test("work that was given up or refused leaves no unhandled rejection", async () => {
  assertEquals(await outputOf("lifetime", "rejections"), "handled");
});

Deno.test("an onLate that throws is an uncaught exception, after the result", async () => {
  assertEquals(
    await outputOf("lifetime", "onLateThrows"),
    "TimeoutError\nuncaught from onLate",
  );
});

Deno.test("200,000 finished calls leave no listener and under 3 MB", async () => {
  const { listeners, grown } = JSON.parse(await outputOf("load", "finished"));
  assertEquals(listeners, 0);
  assert(grown < 3e6, `The heap grew by ${grown} bytes`);
});

Deno.test("50,000 pending calls share one listener, and are all aborted", async () => {
  assertEquals(JSON.parse(await outputOf("load", "pending")), {
    during: 1,
    aborted: 50_000,
    after: 0,
  });
});

Deno.test("a deadline fires after a garbage collection", async () => {
  assertEquals(
    await outputOf("load", "collected"),
    '["Timed out","Timed out"]',
  );
});

Deno.test("100 tasks of tryJoin listen to their signals with no warning", async () => {
  assertEquals(await outputOf("load", "listening"), "100");
});

Deno.test("a million items leave their results in tryMap, and nothing in withIdleTimeout", async () => {
  for (const [name, limit] of [["mapped", 20e6], ["streamed", 3e6]] as const) {
    const { count, listeners, grown } = JSON.parse(
      await outputOf("load", name),
    );
    assertEquals([count, listeners], [1e6, 0]);
    assert(grown < limit, `The heap of ${name} grew by ${grown} bytes`);
  }
});

for (const name of ["streamMapped", "scoped", "nested"]) {
  Deno.test(`a million tasks hold no memory each: ${name}`, async () => {
    const { count, listeners, grown } = JSON.parse(
      await outputOf("load", name),
    );
    assertEquals([count, listeners], [1e6, 0]);
    assert(grown < 3e6, `The heap grew by ${grown} bytes`);
  });
}

Deno.test("streamMap keeps the process alive only while a next is pending", async () => {
  assertEquals(await outputOf("lifetime", "streams"), "TimeoutError,Ok(1)");
});

Deno.test("a task in the queue of tryScope takes at most 550 B", async () => {
  const bytes = Number(await outputOf("load", "backlog"));
  assert(bytes <= 550, `A task took ${bytes} bytes`);
});
