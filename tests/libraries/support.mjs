// A loopback server, and the errors that real HTTP clients make against it.
import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import axios from "axios";
import got from "got";
import ky from "ky";
import superagent from "superagent";

export const TOKEN = "s3cret-token";

/** Serves `listener` until the test `t` ends, and gives its URL. */
export async function serve(t, listener) {
  const server = createServer(listener);
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/`;
}

const headers = { authorization: `Bearer ${TOKEN}` };
const CLIENTS = {
  axios: (url) => axios.get(url, { headers, proxy: false, timeout: 500 }),
  got: (url) =>
    got(url, { headers, retry: { limit: 0 }, timeout: { request: 500 } }),
  ky: (url) => ky(url, { headers, retry: 0, timeout: 500 }),
  superagent: (url) => superagent.get(url).set(headers).timeout(500),
};

/** Each client's error for a 503, a dropped connection and a timeout, by name. */
export async function clientErrors(t) {
  const base = await serve(t, (request, response) => {
    if (request.url === "/503") response.writeHead(503).end("down");
    if (request.url === "/dropped") request.socket.destroy();
  });
  const calls = Object.entries(CLIENTS).flatMap(([client, get]) =>
    ["503", "dropped", "timeout"].map(async (path) => [
      `${client}, ${path}`,
      await get(base + path).then(
        () => assert.fail("It should have failed"),
        (error) => error,
      ),
    ])
  );
  return await Promise.all(calls);
}
