// A loopback stand-in for JSR and npm. `deno publish` and `npm pack` give it both packages.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import * as tar from "tar";
import { DENO, project, root, run } from "../support.mjs";
import { tarballs } from "./tarballs.mjs";

/** What it serves, by path. */
export const files = {};
/** The headers that it sends with some of those. A `location` makes a redirect. */
export const headers = {};

const server = createServer(async (request, response) => {
  const path = decodeURIComponent(request.url);
  if (path.includes("/api/scopes/")) {
    const [status, answer] = await answerPublisher(request);
    return response.writeHead(status).end(JSON.stringify(answer));
  }
  const status = headers[path]?.location ? 302 : files[path] ? 200 : 404;
  response.writeHead(status, headers[path]).end(files[path]);
}).unref();
await once(server.listen(0, "127.0.0.1"), "listening");
export const origin = `http://127.0.0.1:${server.address().port}`;

const hash = (name, data, encoding) =>
  createHash(name).update(data).digest(encoding);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** `deno publish` asks for the package, then for the version, and then uploads that. */
async function answerPublisher(request) {
  if (request.method === "POST") {
    serveOnJsr(unpacked(await buffer(request)));
    return [200, { id: "1", status: "success", error: null }];
  }
  return request.url.includes("/versions/")
    ? [404, { code: "packageVersionNotFound", message: "Not found" }]
    : [200, {}];
}

/** The files of a gzipped tar, by their paths with a slash in front. */
function unpacked(archive) {
  const sources = {};
  function onReadEntry(entry) {
    const chunks = [];
    entry.on("data", (chunk) => chunks.push(chunk)).on("end", () => {
      sources[entry.path.replace(/^\.?\/?/, "/")] = Buffer.concat(chunks);
    });
  }
  tar.list({ sync: true, onReadEntry }).end(gunzipSync(archive));
  return sources;
}

function serveOnJsr(sources) {
  const { name, version, exports } = JSON.parse(sources["/deno.json"]);
  const folder = `/jsr/${name}`;
  const manifest = {};
  for (const [path, data] of Object.entries(sources)) {
    files[`${folder}/${version}${path}`] = data;
    manifest[path] = {
      size: data.length,
      checksum: `sha256-${hash("sha256", data, "hex")}`,
    };
  }
  const { versions } = JSON.parse(files[`${folder}/meta.json`] ?? "{}");
  files[`${folder}/meta.json`] = JSON.stringify({
    versions: { ...versions, [version]: {} },
  });
  files[`${folder}/${version}_meta.json`] = JSON.stringify({
    exports: typeof exports === "string" ? { ".": exports } : exports,
    manifest,
  });
}

/** Runs the real `deno publish` in `folder`. With `JSR_URL` set, it sends nothing elsewhere. */
export async function publishOnJsr(folder, ...flags) {
  const { code, stderr } = await inRegistry(folder, [
    DENO,
    "publish",
    "--token=none",
    "--allow-dirty",
    ...flags,
  ]);
  assert.equal(code, 0, stderr);
}

/** Serves the package in `folder`, as it is there or as `tarball`. */
export function serveOnNpm(folder, tarball = archiveOf(folder)) {
  const manifest = readJson(join(folder, "package.json"));
  const { name, version } = manifest;
  // This registry has no optional packages, such as the Rollup binary that neverthrow lists.
  delete manifest.optionalDependencies;
  const dist = {
    tarball: `${origin}/${name}-${version}.tgz`,
    shasum: hash("sha1", tarball, "hex"),
    integrity: `sha512-${hash("sha512", tarball, "base64")}`,
  };
  files[`/${name}-${version}.tgz`] = tarball;
  const { versions } = JSON.parse(files[`/npm/${name}`] ?? "{}");
  files[`/npm/${name}`] = JSON.stringify({
    name,
    "dist-tags": { latest: version },
    versions: { ...versions, [version]: { ...manifest, dist } },
  });
}

function archiveOf(folder) {
  const file = join(project({}), "package.tgz");
  const options = { file, cwd: dirname(folder), gzip: true, sync: true };
  tar.create({ ...options, portable: true }, [basename(folder)]);
  return readFileSync(file);
}

/** What makes Deno use this registry, with a cache of its own that starts empty. */
export const newEnvironment = () => ({
  JSR_URL: `${origin}/jsr/`,
  NPM_CONFIG_REGISTRY: `${origin}/npm/`,
  DENO_DIR: project({}),
});

export const inRegistry = (cwd, command) => run(cwd, command, newEnvironment());

const lint = join(root, "lint");
serveOnNpm(root, readFileSync(tarballs.core));
serveOnNpm(lint, readFileSync(tarballs.lint));
for (
  const name of Object.keys(readJson(join(lint, "package.json")).dependencies)
) {
  serveOnNpm(join(lint, "node_modules", name));
}
await publishOnJsr(root);
await publishOnJsr(lint);
