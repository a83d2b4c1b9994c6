// The recipes that need a server or a tracer do what their pages say.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { deadlineSignal, err, ok, tryJoin } from "@fallible/core";
import { SpanStatusCode } from "@opentelemetry/api";
import * as tracing from "@opentelemetry/sdk-trace-node";
import { app, deno } from "./samples.mjs";

const recipe = (path) => import(join(app, "docs/recipes", path));

const RUN = "run -NE --no-lock --unstable-no-legacy-abort";
/** The command from npm is a wrapper, which passes no signal on. */
const executable = execFileSync(
  deno,
  ["eval", "console.log(Deno.execPath())"],
  { encoding: "utf8" },
).trim();

async function serve(t, handler) {
  const server = createServer(handler);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}` };
}

/** Starts the service on Deno, in front of a server whose answers depend on the item. */
async function startService(t) {
  const calls = { open: 0, most: 0 };
  const upstream = await serve(t, async (request, response) => {
    const item = new URLSearchParams(request.url.slice(2)).get("item");
    calls.most = Math.max(calls.most, ++calls.open);
    if (item === "hang") return response.on("close", () => calls.open--);
    await sleep(item === "slow" ? 300 : 10);
    calls.open--;
    response.writeHead(item === "down" ? 500 : 200);
    response.end(item === "odd" ? '"free"' : "3");
  });
  const child = spawn(
    executable,
    [...RUN.split(" "), "docs/recipes/service/service.ts"],
    {
      cwd: app,
      env: {
        ...process.env,
        NO_COLOR: "1",
        UPSTREAM: upstream.url,
        DENO_SERVE_ADDRESS: "tcp:127.0.0.1:0",
      },
    },
  );
  t.after(() => child.kill("SIGKILL"));
  const url = await new Promise((resolve, reject) => {
    let said = "";
    child.stderr.on("data", (text) => {
      const found = /http:\/\/127\.0\.0\.1:\d+/.exec(said += text);
      if (found) resolve(found[0]);
    });
    child.on("close", () => reject(new Error(said)));
  });
  async function get(items, signal) {
    const query = items.map((item) => `item=${item}`).join("&");
    const response = await fetch(`${url}/?${query}`, { signal });
    return [response.status, await response.json()];
  }
  return { get, calls, child, upstream: upstream.server };
}

test("the service", { timeout: 60_000 }, async (t) => {
  const { get, calls, child, upstream } = await startService(t);

  await t.test("has a status for each error", async () => {
    assert.deepEqual(await get(["tea", "cake"]), [200, [3, 3]]);
    assert.deepEqual(await get([]), [400, { error: "ValidationError" }]);
    for (const item of ["down", "odd"]) {
      assert.deepEqual(await get([item]), [502, { error: "UpstreamFailed" }]);
    }
    assert.deepEqual(await get(["hang"]), [504, { error: "TimeoutError" }]);
  });

  await t.test("stops asking when its client hangs up", async () => {
    const client = new AbortController();
    const asked = once(upstream, "request");
    const answer = get(["hang"], client.signal);
    const [, response] = await asked;
    const closed = once(response, "close").then(() => "closed");
    client.abort();
    await assert.rejects(answer);
    // The deadline would close it too, but only after two seconds.
    assert.equal(await Promise.race([closed, sleep(1500)]), "closed");
  });

  await t.test("shares one limit between all requests", async () => {
    calls.most = 0;
    const answers = await Promise.all(
      Array.from({ length: 10 }, () => get(["a", "b", "c", "d"])),
    );
    assert(answers.every(([status]) => status === 200));
    assert(calls.most > 1 && calls.most <= 4, `${calls.most} calls at once`);
  });

  await t.test("finishes a request before it shuts down", async () => {
    const asked = once(upstream, "request");
    const answer = get(["slow"]);
    await asked;
    const ended = once(child, "close");
    child.kill("SIGTERM");
    assert.deepEqual(await answer, [200, [3]]);
    assert.deepEqual(await ended, [0, null]);
  });
});

test("a download follows Retry-After, and stops with its signal", async (t) => {
  const { download } = await recipe("fetch/download.mjs");
  const waits = ["1"];
  const { url } = await serve(t, (request, response) => {
    if (request.url === "/endless") response.write("…");
    else if (waits.length === 0) response.end("hello");
    else response.writeHead(429, { "retry-after": waits.pop() }).end();
  });
  assert.deepEqual(await download(url, deadlineSignal(10_000)), ok("hello"));
  waits.push("3600");
  for (const slow of [url, `${url}/endless`]) {
    const result = await download(slow, deadlineSignal(500));
    assert.equal(result.unwrapErr().name, "TimeoutError");
  }
});

test("an answer may start late, but not stall", async (t) => {
  const { answer } = await recipe("fetch/answer.mjs");
  const { url } = await serve(t, (_, response) => {
    setTimeout(() => response.write("Hello"), 1200);
  });
  let shown = "";
  const result = await answer(url, (text) => shown += text);
  assert.deepEqual([shown, result.unwrapErr().name], ["Hello", "TimeoutError"]);
});

test("a span fails on an Err, with its cause and under its parent", async () => {
  const { traced } = await recipe("logging/traced.mjs");
  const exporter = new tracing.InMemorySpanExporter();
  const spanProcessors = [new tracing.SimpleSpanProcessor(exporter)];
  new tracing.NodeTracerProvider({ spanProcessors }).register();

  const declined = Object.assign(
    new Error("card refused", { cause: new Error("over the limit") }),
    { name: "Declined", code: 402 },
  );
  await traced("order", () =>
    tryJoin([
      () => traced("reserve", () => ok(3)),
      () => traced("charge", () => err(declined)),
    ]));

  const [reserve, charge, order] = exporter.getFinishedSpans();
  assert.equal(reserve.status.code, SpanStatusCode.UNSET);
  assert.equal(charge.status.code, SpanStatusCode.ERROR);
  assert.match(charge.status.message, /Declined[^]*over the limit/);
  const [{ attributes }] = charge.events;
  assert.equal(attributes["exception.type"], "Declined");
  assert.match(attributes["exception.stacktrace"], /over the limit/);
  assert.equal(charge.parentSpanContext.spanId, order.spanContext().spanId);
});
