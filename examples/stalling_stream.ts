// Reads a stream of server-sent events that stalls after two of them.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { withIdleTimeout } from "../mod.ts";

const server = createServer((_request, response) => {
  response.writeHead(200, { "content-type": "text/event-stream" });
  response.write("data: one\n\ndata: two\n\n");
  response.on("close", () => server.emit("hangup"));
});
const hangup = once(server, "hangup");
await once(server.listen(0, "127.0.0.1"), "listening");
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;

async function openEvents(signal: AbortSignal) {
  const response = await fetch(url, { signal });
  return response.body!.pipeThrough(new TextDecoderStream());
}

for await (const text of withIdleTimeout(openEvents, 1000)) {
  if (text.ok) console.log(text.value.trim());
  else console.log(`The stream stalled: ${text.error.message}`);
}

await hangup;
console.log("The server saw the request close.");
server.close();
server.closeAllConnections();
