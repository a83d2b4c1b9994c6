// A loopback stand-in for JSR and npm, which serves both packages and their dependencies.
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname, join } from "node:path";
import { project, root, run } from "../support.mjs";
import { tarballs } from "./tarballs.mjs";

/** What it serves, by path. */
export const files = {};

const server = createServer((request, response) => {
  const body = files[decodeURIComponent(request.url)];
  response.writeHead(body ? 200 : 404).end(body);
}).unref();
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;

const hash = (name, data, encoding) =>
  createHash(name).update(data).digest(encoding);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** `sources` has the text of each file, by its path in the package. */
export function serveOnJsr({ name, version, exports }, sources) {
  const folder = `/jsr/${name}`;
  const manifest = {};
  for (const [path, text] of Object.entries(sources)) {
    const data = files[`${folder}/${version}/${path}`] = Buffer.from(text);
    manifest["/" + path] = {
      size: data.length,
      checksum: `sha256-${hash("sha256", data, "hex")}`,
    };
  }
  files[`${folder}/meta.json`] = JSON.stringify({
    versions: { [version]: {} },
  });
  files[`${folder}/${version}_meta.json`] = JSON.stringify({
    exports: typeof exports === "string" ? { ".": exports } : exports,
    manifest,
  });
}

/** Serves the package in `folder`, as it is there or as `tarball`. */
export function serveOnNpm(folder, tarball = archiveOf(folder)) {
  const { name, version, dependencies } = readJson(
    join(folder, "package.json"),
  );
  const dist = {
    tarball: `${origin}/${name}.tgz`,
    shasum: hash("sha1", tarball, "hex"),
    integrity: `sha512-${hash("sha512", tarball, "base64")}`,
  };
  files[`/${name}.tgz`] = tarball;
  files[`/npm/${name}`] = JSON.stringify({
    name,
    "dist-tags": { latest: version },
    versions: { [version]: { version, dist, dependencies } },
  });
}

function archiveOf(folder) {
  return execFileSync("tar", ["-czf", "-", basename(folder)], {
    cwd: dirname(folder),
    maxBuffer: 2 ** 28,
  });
}

/** As `deno publish` does, it writes the import map into the files. */
function publishOnJsr(folder, subfolders) {
  const config = readJson(join(folder, "deno.json"));
  const paths = [
    ...readdirSync(folder),
    ...subfolders.flatMap((name) =>
      readdirSync(join(folder, name), { recursive: true }).map((path) =>
        `${name}/${path}`
      )
    ),
  ].filter((path) => path.endsWith(".ts"));
  const mapped = (_, name) => `from "${config.imports[name] ?? name}";`;
  serveOnJsr(
    config,
    Object.fromEntries(paths.map((path) => [
      path,
      readFileSync(join(folder, path), "utf8").replace(
        /from "(\w+)";/g,
        mapped,
      ),
    ])),
  );
}

const lint = join(root, "lint");
publishOnJsr(root, ["internal"]);
publishOnJsr(
  lint,
  readJson(join(lint, "deno.json")).publish.include.flatMap((pattern) =>
    /^\w+(?=\/)/.exec(pattern) ?? []
  ),
);
serveOnNpm(root, readFileSync(tarballs.core));
for (
  const name of Object.keys(readJson(join(lint, "package.json")).dependencies)
) {
  serveOnNpm(join(lint, "node_modules", name));
}

/** What makes Deno use this registry, with a cache of its own that starts empty. */
export const newEnvironment = () => ({
  JSR_URL: `${origin}/jsr/`,
  NPM_CONFIG_REGISTRY: `${origin}/npm/`,
  DENO_DIR: project({}),
});

export const inRegistry = (cwd, command) => run(cwd, command, newEnvironment());
