// Publishes both packages to npm, from the workflow or by hand. Its arguments go to
// `npm publish`.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { npmCommand } from "./programs.mjs";

/**
 * @typedef {object} Package
 * @property {string} folder
 * @property {string} text The text of its `package.json`.
 * @property {{ name: string, version: string }} manifest
 */

/** @typedef {import("node:child_process").SpawnSyncReturns<string>} Outcome */

/**
 * @param {string} reason
 * @returns {never}
 */
function refuse(reason) {
  console.error(`Cannot publish: ${reason}`);
  process.exit(1);
}

/**
 * @param {string[]} args
 * @param {{ cwd?: string, stdio?: "inherit" }} [options]
 * @returns {Outcome}
 */
function npm(args, options) {
  return spawnSync(...npmCommand("npm", args), {
    ...options,
    encoding: "utf8",
  });
}

/**
 * Ends the run unless npm has succeeded. `failure` says what it means if npm did run.
 *
 * @param {Outcome} outcome
 * @param {string} failure
 */
function requireSuccess({ status, signal, error, stderr }, failure) {
  if (error) refuse(`npm could not be started: ${error.message}`);
  if (signal) refuse(`npm was ended by ${signal}`);
  if (status === 0) return;
  const reason = stderr?.replace(/^npm notice.*\n/gm, "").trim();
  refuse(`${failure}:\n${reason || "Its reason is printed above."}`);
}

/** @param {string} specifier */
function isOnNpm(specifier) {
  const outcome = npm(["view", specifier, "name"]);
  if (/\bE404\b/.test(outcome.stderr)) return false;
  requireSuccess(outcome, `npm could not look up ${specifier}`);
  return outcome.stdout.trim() !== "";
}

/** The address of the repository: the one that the workflow runs in, or else git's `origin`. */
function findRepository() {
  const { GITHUB_REPOSITORY, GITHUB_SERVER_URL = "https://github.com" } =
    process.env;
  const { stdout } = spawnSync("git", ["remote", "get-url", "origin"], {
    encoding: "utf8",
  });
  const name = GITHUB_REPOSITORY ||
    /github\.com[:/](.+?)(\.git)?\/?$/m.exec(stdout ?? "")?.[1];
  return name ? `${GITHUB_SERVER_URL}/${name}` : refuse(
    "GITHUB_REPOSITORY must be set to OWNER/NAME, since git has no origin on GitHub",
  );
}

const home = findRepository();

/**
 * npm accepts provenance only if `repository` is the one that the workflow runs in.
 *
 * @param {string} folder
 */
function linksOf(folder) {
  const repository = { type: "git", url: `git+${home}.git` };
  const bugs = { url: `${home}/issues` };
  if (folder === ".") return { repository, homepage: `${home}#readme`, bugs };
  return {
    repository: { ...repository, directory: folder },
    homepage: `${home}/tree/HEAD/${folder}#readme`,
    bugs,
  };
}

/**
 * Leaves the manifest as it was, since `deno publish` refuses a changed tree.
 *
 * @param {Package} package
 * @param {string[]} flags
 * @param {{ stdio?: "inherit" }} [options]
 */
function publish({ folder, text, manifest }, flags, options) {
  const path = `${folder}/package.json`;
  const linked = { ...manifest, ...linksOf(folder) };
  writeFileSync(path, JSON.stringify(linked, null, 2) + "\n");
  const tag = manifest.version.includes("-") ? "next" : "latest";
  const args = ["publish", "--access=public", `--tag=${tag}`, ...flags];
  const outcome = npm(args, { ...options, cwd: folder });
  writeFileSync(path, text);
  return outcome;
}

/** @type {Package[]} */
const packages = [".", "lint"].map((folder) => {
  const text = readFileSync(`${folder}/package.json`, "utf8");
  return { folder, text, manifest: JSON.parse(text) };
});

const check = fileURLToPath(new URL("check_release.mjs", import.meta.url));
const tag = `v${packages[0].manifest.version}`;
const checking = spawnSync(process.execPath, [check, tag], {
  stdio: "inherit",
});
if (checking.status !== 0) process.exit(1);

// Passing over what is published lets a run that failed halfway be repeated.
const left = packages.filter(({ manifest: { name, version } }) =>
  !isOnNpm(`${name}@${version}`)
);
for (const { manifest: { name } } of left) {
  if (process.env.GITHUB_ACTIONS && !isOnNpm(name)) {
    refuse(
      `${name} is not on npm, so npm cannot trust this workflow. Publish its first version by hand, as CONTRIBUTING.md says`,
    );
  }
}
for (const each of left) {
  requireSuccess(
    publish(each, ["--dry-run"]),
    `the dry run has refused ${each.manifest.name}, so nothing was published`,
  );
}
for (const each of left) {
  // npm gets the terminal, since it may ask for a second factor.
  requireSuccess(
    publish(each, process.argv.slice(2), { stdio: "inherit" }),
    `npm has refused ${each.manifest.name}`,
  );
}
console.log(`npm has both packages. ${left.length} of them are from this run.`);
