// The scripts that make a release, on a copy of the manifests and a loopback registry.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { PLACES } from "../../scripts/version_places.mjs";

const root = fileURLToPath(new URL("../../", import.meta.url));
const PAGES = ["README.md", "docs/lint.md", "lint/README.md"];

function copyFor(t) {
  const cwd = fs.mkdtempSync(join(tmpdir(), "fallible-publishing-"));
  t.after(() => fs.rmSync(cwd, { recursive: true }));
  for (const file of [...Object.keys(PLACES), ...PAGES]) {
    fs.cpSync(join(root, file), join(cwd, file));
  }
  const run = (script, args, env) =>
    new Promise((resolve) =>
      execFile(
        process.execPath,
        [join(root, "scripts", script), ...args],
        { cwd, env: { PATH: process.env.PATH, HOME: cwd, ...env } },
        (error, _, stderr) => resolve({ isOk: !error, stderr }),
      )
    );
  return { cwd, run, read: (file) => fs.readFileSync(join(cwd, file), "utf8") };
}

test("one script sets the version everywhere, and changes nothing else", async (t) => {
  const { run, read } = copyFor(t);
  const { version } = JSON.parse(read("deno.json"));
  for (const wrong of ["v1.2.3", "1.2", "01.2.3", ""]) {
    assert.match((await run("set_version.mjs", [wrong])).stderr, /^Cannot set/);
  }
  assert((await run("set_version.mjs", ["98.76.54"])).isOk);
  for (const file of Object.keys(PLACES)) {
    const parts = read(file).split("98.76.54");
    assert.equal(parts.length - 1, file.includes("lock") ? 2 : 1, file);
    assert.equal(
      parts.join(version),
      fs.readFileSync(join(root, file), "utf8"),
    );
  }
});

test("a release is refused for another version, or a page that says unpublished", async (t) => {
  const { cwd, run } = copyFor(t);
  await run("set_version.mjs", ["1.2.3"]);
  for (const page of PAGES) fs.writeFileSync(join(cwd, page), "Install it.");
  assert((await run("check_release.mjs", ["v1.2.3"])).isOk);

  fs.writeFileSync(join(cwd, "README.md"), "It is not on JSR\nor npm yet.");
  fs.writeFileSync(join(cwd, "lint/version.ts"), 'VERSION = "1.2.2"');
  assert.deepEqual(await run("check_release.mjs", ["v1.2.3"]), {
    isOk: false,
    stderr: "Cannot release v1.2.3: lint/version.ts has the version 1.2.2\n" +
      "Cannot release v1.2.3: README.md still says that the package is unpublished\n",
  });
});

test("a page that tells how to install before the release is one that is refused", async (t) => {
  const { run, read } = copyFor(t);
  const { stderr } = await run("check_release.mjs", ["v0.0.0"]);
  for (const page of PAGES) {
    assert.equal(
      stderr.includes(` ${page} still`),
      /Until\s+then/.test(read(page)),
    );
  }
});

test("each package goes to npm once, with the links of the workflow's repository", async (t) => {
  const published = [];
  const server = createServer(async (request, response) => {
    if (request.method === "PUT") published.push(await json(request));
    const found = published.find(({ name }) =>
      decodeURIComponent(request.url) === `/${name}`
    );
    response.writeHead(found ? 200 : 404).end(JSON.stringify(found ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;

  const { cwd, run, read } = copyFor(t);
  await run("set_version.mjs", ["1.2.3"]);
  // The copy has no source to build.
  for (const file of ["package.json", "lint/package.json"]) {
    const manifest = { ...JSON.parse(read(file)), scripts: {} };
    fs.writeFileSync(join(cwd, file), JSON.stringify(manifest));
  }
  fs.writeFileSync(join(cwd, ".npmrc"), `//${host}/:_authToken=none\n`);
  const loopback = { npm_config_registry: `http://${host}/` };
  const inWorkflow = {
    ...loopback,
    GITHUB_SERVER_URL: "https://git.example",
    GITHUB_REPOSITORY: "owner/name",
  };

  const outside = await run("publish_npm.mjs", [], loopback);
  assert.match(outside.stderr, /^Cannot publish: GITHUB_SERVER_URL/);
  for (const _ of ["the first run", "a second"]) {
    const { isOk, stderr } = await run("publish_npm.mjs", [], inWorkflow);
    assert(isOk, stderr);
  }
  const [core, lint, ...more] = published.map(({ versions }) =>
    versions["1.2.3"]
  );
  assert.deepEqual([core.name, lint.name, more], [
    "@fallible/core",
    "@fallible/lint",
    [],
  ]);
  for (const { repository, homepage, bugs, keywords } of [core, lint]) {
    assert.equal(repository.url, "git+https://git.example/owner/name.git");
    assert.equal(bugs.url, "https://git.example/owner/name/issues");
    assert(homepage.startsWith("https://git.example/owner/name"));
    assert(keywords.includes("result"));
  }
  assert.equal(lint.repository.directory, "lint");
});
