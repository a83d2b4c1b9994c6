// Fetches a quick, a failing and a hanging route, each under a time limit.
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { err, isPanic, ok, withTimeout } from "../mod.ts";

const server = createServer((request, response) => {
  if (request.url === "/quick") response.end("hello");
  else if (request.url === "/failing") response.writeHead(500).end("oops");
  else response.on("close", () => server.emit("hangup"));
});
const hangup = new Promise((resolve) => server.once("hangup", resolve));
await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
const base = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

// An expected failure is a value. Passing `signal` on makes the work stoppable.
async function get(path: string, signal: AbortSignal) {
  const response = await fetch(base + path, { signal });
  const text = await response.text();
  return response.ok ? ok(text) : err({ status: response.status });
}

// The outer Result tells whether the task finished, the inner one how it went.
const quick = await withTimeout((signal) => get("/quick", signal), 1000);
const failing = await withTimeout((signal) => get("/failing", signal), 1000);
const hanging = await withTimeout((signal) => get("/hanging", signal), 300);
console.log(`quick:   ${quick}`);
console.log(`failing: ${failing}`);
console.log(`hanging: ${hanging}`);

await hangup;
console.log("The server saw the hanging request close.");
server.close();
server.closeAllConnections();

// `expect` is for what should never fail. When it does, the panic says why.
try {
  failing.flatten().context("fetching /failing").expect("page should load");
} catch (thrown) {
  if (!isPanic(thrown)) throw thrown;
  console.log(`\n${thrown}\n  (on line ${thrown.location?.line})`);
}
