import { assertEquals, assertMatch } from "@std/assert";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, tempDir } from "../support/runtime.ts";
import { serve } from "../support/server.ts";

Deno.test("the timeouts example shows three outcomes and a panic, and exits", async () => {
  const { code, stdout } = await run("examples/timeouts.ts");
  assertEquals([code, ...stdout.replace(/line \d+/, "line N").split("\n")], [
    0,
    'quick:   Ok(Ok("hello"))',
    "failing: Ok(Err({ status: 500 }))",
    "hanging: Err(TimeoutError: Timed out after 300 ms)",
    "The server saw the hanging request close.",
    "",
    "Panic: page should load: { status: 500 }",
    "  note: fetching /failing",
    "  (on line N)",
  ]);
});

Deno.test("the crash file example writes the report and shows one line", async () => {
  using dir = tempDir();
  const file = join(dir.path, "crash.txt");
  assertEquals(await run("examples/crash_file.ts", file), {
    code: 70,
    stdout: "",
    stderr: `Sorry, something went wrong. Details are in ${file}\n`,
  });
  const text = readFileSync(file, "utf8");
  assertMatch(text, /read-only\n +at .*crash_file.ts:17:/);
  assertEquals(
    text.replace(/^ +at .*\n/gm, "").replace(
      /\S.*examples.(crash_file.ts:\d+):\d+/g,
      (line, at) => `${line.split(" ")[0]} ${at}`,
    ).split("\n"),
    [
      "Panic: autosave should work: cannot write notes.db",
      "  note: saving note 7",
      "  caused by: Error: cannot write notes.db",
      "    caused by: Error: disk is read-only",
      "  origin: crash_file.ts:18",
      "  location: crash_file.ts:19",
      "",
    ],
  );
});

Deno.test("the stock example retries, keeps its deadline and explains each error", async () => {
  using dir = tempDir();
  const hits: string[] = [];
  await using server = await serve((request, response) => {
    hits.push(request.url!);
    if (request.url === "/flaky") {
      response.writeHead(hits.length < 3 ? 503 : 200).end("12");
    }
    if (request.url === "/unknown") response.writeHead(404).end();
    if (request.url === "/dropped") request.socket.destroy();
  });
  const file = join(dir.path, "config.json");
  async function outcome(config?: string) {
    if (config) writeFileSync(file, config);
    const { code, stdout, stderr } = await run("examples/stock_check.ts", file);
    return `${code} ${stdout}${stderr}`.trim();
  }
  const config = (path: string, deadlineMs = 20_000) =>
    JSON.stringify({ url: server.url + path, deadlineMs });

  assertEquals(await outcome(), `1 Cannot read ${file}`);
  assertEquals(await outcome("{"), `1 ${file} is not JSON`);
  assertEquals(
    await outcome("null"),
    "1 Bad config: url must be a URL; deadlineMs must be a positive number",
  );
  assertEquals(await outcome("\ufeff" + config("flaky")), "0 In stock: 12");
  assertEquals(await outcome(config("unknown")), "1 The service answered 404");
  assertEquals(hits, ["/flaky", "/flaky", "/flaky", "/unknown"]);
  assertMatch(await outcome(config("dropped")), /^1 Cannot reach /);
  assertEquals(
    await outcome(config("hanging", 200)),
    "1 The service took too long",
  );
});

Deno.test("the stock example keeps each cause", async () => {
  using dir = tempDir();
  const { stderr } = await run(
    "examples/stock_check.ts",
    join(dir.path, "none"),
    "--verbose",
  );
  assertMatch(stderr, /caused by: .*\n(.*\n)* +field: code: "ENOENT"/);
});

Deno.test("the stalling stream example gives its events, one timeout, and exits", async () => {
  const { code, stdout } = await run("examples/stalling_stream.ts");
  assertEquals([code, ...stdout.split(/\n+/)], [
    0,
    "data: one",
    "data: two",
    "The stream stalled: Timed out after 1000 ms",
    "The server saw the request close.",
  ]);
});

Deno.test("the crawler example visits each page once, and names a broken link", async () => {
  const { code, stdout, stderr } = await run("examples/crawler.ts");
  const progress = stderr.trimEnd().split("\n");
  assertEquals([code, stdout, progress.length, progress.at(-1)], [
    0,
    "Found 31 pages",
    31,
    "31 of 31 pages",
  ]);

  await using server = await serve((request, response) =>
    response.writeHead(request.url === "/" ? 200 : 404).end('<a href="/gone">')
  );
  const broken = await run("examples/crawler.ts", server.url);
  assertEquals([broken.code, broken.stdout], [
    1,
    `Cannot fetch ${server.url}gone: status 404`,
  ]);
});
