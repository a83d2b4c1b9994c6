// Fetches a body that never ends, and prints when the server has seen it closed.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { attemptAsync, deadlineSignal, retry, withTimeout } from "../../mod.ts";

const { gc } = globalThis as unknown as { gc(): void };
const server = createServer((_, response) => {
  response.write("start");
  response.on("close", () => server.emit("hangup"));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
const collecting = setInterval(gc, 50);

const get = (signal: AbortSignal) =>
  retry((own) => attemptAsync(fetch(url, { signal: own })), {
    signal,
    keepSignal: true,
  });
const read = (response: Awaited<ReturnType<typeof get>>) =>
  attemptAsync(response.unwrap().text());

let hangup = once(server, "hangup");
await withTimeout((signal) => get(signal).then(read), 1500);
await hangup;
console.log("under withTimeout: closed");

hangup = once(server, "hangup");
await get(deadlineSignal(1500)).then(read);
await hangup;
console.log("under a deadline: closed");

clearInterval(collecting);
server.close();
server.closeAllConnections();
