import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { browsers, open } from "./browsers.mjs";
import { assertOutcomes, bundle, checksOf, root, scratch } from "./support.mjs";

const program = checksOf("values", "waiting", "places") +
  "export default outcomes;";

const scripts = {
  "/modules.js": bundle(program, { alias: {}, external: ["@fallible/core"] }),
  "/bundle.js": bundle(program),
  // Line breaks stay, so that one line can still be told from another.
  "/minified.js": bundle(program, { minifyIdentifiers: true }),
};

const PAGE = `<!doctype html>
  <script type="importmap">{ "imports": { "@fallible/core": "/dist/mod.js" } }</script>
  <script type="module">
    const all = {};
    for (const script of ${JSON.stringify(Object.keys(scripts))}) {
      const outcomes = await import(script).then(
        (module) => module.default(),
        (thrown) => ({ loads: String(thrown) }),
      );
      for (const name in outcomes) all[script + ": " + name] = outcomes[name];
    }
    fetch("/outcomes", { method: "POST", body: JSON.stringify(all) });
  </script>`;

function scriptAt(path) {
  const isBuilt = /^\/dist\/[\w/]+\.js$/.test(path) &&
    existsSync(join(root, path));
  return isBuilt ? readFileSync(join(root, path)) : scripts[path];
}

async function servePage(t) {
  const server = createServer(async (request, response) => {
    const send = (type, body) =>
      response.writeHead(200, { "content-type": type }).end(body);
    if (request.url === "/") return send("text/html; charset=utf-8", PAGE);
    const script = scriptAt(request.url);
    if (script) return send("text/javascript", script);
    if (request.url !== "/outcomes") return response.writeHead(404).end();
    server.emit("outcomes", await text(request));
    response.end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  return server;
}

for (const name of Object.keys(browsers)) {
  test(name, { timeout: 180_000 }, async (t) => {
    const server = await servePage(t);
    const url = new URL(`http://127.0.0.1:${server.address().port}/`);
    t.after(() => browser.close());
    const browser = open(name, url, scratch(t));
    const [output] = await Promise.race([
      once(server, "outcomes"),
      browser.ended,
    ]);
    await assertOutcomes(t, output);
  });
}
