// The scripts that make a release, on a copy of the manifests and a loopback registry.
import assert from "node:assert/strict";
import { execFile, execFileSync } from "node:child_process";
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
const MANIFESTS = ["package.json", "lint/package.json"];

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

/** A copy at `version` that is ready to be published, and the registry that it goes to. */
async function readyToPublish(t, version) {
  const published = [];
  const server = createServer(async (request, response) => {
    if (request.method === "PUT") published.push(await json(request));
    const found = published.findLast(({ name }) =>
      decodeURIComponent(request.url) === `/${name}`
    );
    response.writeHead(found ? 200 : 404).end(JSON.stringify(found ?? {}));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  t.after(() => server.close().closeAllConnections());
  const host = `127.0.0.1:${server.address().port}`;

  const { cwd, run, read } = copyFor(t);
  await run("set_version.mjs", [version]);
  const write = (file, text) => fs.writeFileSync(join(cwd, file), text);
  function setScripts(file, scripts) {
    write(
      file,
      JSON.stringify({ ...JSON.parse(read(file)), scripts }, null, 2),
    );
  }
  // The copy has no source to build.
  for (const file of MANIFESTS) setScripts(file, {});
  for (const page of PAGES) write(page, "Install it.");
  write(".npmrc", `//${host}/:_authToken=none\n`);
  const publish = (env) =>
    run("publish_npm.mjs", [], {
      npm_config_registry: `http://${host}/`,
      npm_config_prefer_online: "true",
      ...env,
    });
  return { cwd, published, publish, run, read, write, setScripts };
}

const BY_HAND = { GITHUB_REPOSITORY: "owner/name" };
const IN_WORKFLOW = { ...BY_HAND, GITHUB_ACTIONS: "true" };

test("the first version goes to npm by hand, and later ones from the workflow", async (t) => {
  const { published, publish, run, read } = await readyToPublish(t, "1.2.3");
  assert.match((await publish({})).stderr, /^Cannot publish: GITHUB_REPO/);
  assert.match((await publish(IN_WORKFLOW)).stderr, /first version by hand/);
  assert.deepEqual(published, []);

  const before = MANIFESTS.map(read);
  for (const env of [BY_HAND, IN_WORKFLOW]) {
    const { isOk, stderr } = await publish(env);
    assert(isOk, stderr);
  }
  assert.deepEqual(MANIFESTS.map(read), before);
  await run("set_version.mjs", ["1.2.4"]);
  assert((await publish(IN_WORKFLOW)).isOk);

  const versions = published.flatMap(({ versions }) => Object.values(versions));
  assert.deepEqual(versions.map(({ name, version }) => `${name}@${version}`), [
    "@fallible/core@1.2.3",
    "@fallible/lint@1.2.3",
    "@fallible/core@1.2.4",
    "@fallible/lint@1.2.4",
  ]);
  for (const { repository, homepage, bugs, keywords } of versions) {
    assert.equal(repository.url, "git+https://github.com/owner/name.git");
    assert.equal(bugs.url, "https://github.com/owner/name/issues");
    assert(homepage.startsWith("https://github.com/owner/name"));
    assert(keywords.includes("result"));
  }
  assert.equal(versions[1].repository.directory, "lint");
});

test("nothing goes to npm if a page or the second package is not ready", async (t) => {
  const { published, publish, write, setScripts } = await readyToPublish(
    t,
    "1.2.3",
  );
  write("README.md", "It is not on JSR or npm yet.");
  assert.match((await publish(BY_HAND)).stderr, /README.md still says/);

  write("README.md", "Install it.");
  setScripts("lint/package.json", { prepack: "exit 1" });
  assert.match((await publish(BY_HAND)).stderr, /refused @fallible\/lint/);
  assert.deepEqual(published, []);
});

test("a failure to publish gives its real reason", async (t) => {
  const { publish, setScripts } = await readyToPublish(t, "1.2.3");
  const reasonWith = async (env) =>
    (await publish({ ...IN_WORKFLOW, ...env })).stderr;
  assert.match(
    await reasonWith({ PATH: "" }),
    /npm could not be started: .*ENOENT/,
  );
  assert.match(
    await reasonWith({ npm_config_offline: "true" }),
    /could not look up[^]*ENOTCACHED/,
  );

  setScripts("package.json", { prepack: "echo no compiler >&2 && exit 1" });
  assert.match(
    (await publish(BY_HAND)).stderr,
    /nothing was published:[^]*no compiler/,
  );
});

test("by hand, the repository is git's origin", async (t) => {
  const { cwd, published, publish } = await readyToPublish(t, "1.2.3");
  for (
    const args of [
      "init --quiet",
      "remote add origin git@github.com:owner/name.git",
    ]
  ) {
    execFileSync("git", args.split(" "), { cwd });
  }
  assert((await publish({})).isOk);
  assert.equal(
    published[0].versions["1.2.3"].repository.url,
    "git+https://github.com/owner/name.git",
  );
});

test("the workflow runs every stage, and needs npm to accept before JSR publishes", () => {
  const textOf = (file) => fs.readFileSync(join(root, file), "utf8");
  const workflow = textOf(".github/workflows/ci.yml");
  const [, stages] = /^STAGES=\((.+)\)$/m.exec(textOf(".ci/run"));
  assert.deepEqual(
    workflow.match(/(?<=^ {10}- )\S+$/gm),
    stages.split(" "),
  );
  assert.deepEqual(workflow.match(/deno publish(?= &&|$)|publish_npm/gm), [
    "publish_npm",
    "deno publish",
    "deno publish",
  ]);
  assert.match(workflow, /needs: \[real-std, systems, checks\]/);
  assert.doesNotMatch(workflow, /secrets\./);
});
