// Publishes both packages to npm, from the workflow or by hand. Its arguments go to
// `npm publish`.
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";

const {
  GITHUB_ACTIONS,
  GITHUB_REPOSITORY,
  GITHUB_SERVER_URL = "https://github.com",
} = process.env;
const home = `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`;

function refuse(reason) {
  console.error(`Cannot publish: ${reason}`);
  process.exit(1);
}

function succeeds(command, args, cwd) {
  return spawnSync(command, args, { cwd, stdio: "inherit" }).status === 0;
}

function isOnNpm(specifier) {
  const args = ["view", specifier, "name"];
  const { status, stdout } = spawnSync("npm", args, { encoding: "utf8" });
  return status === 0 && stdout.trim() !== "";
}

/** npm accepts provenance only if `repository` is the one that the workflow runs in. */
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

/** Leaves the manifest as it was, since `deno publish` refuses a changed tree. */
function publish({ folder, text, manifest }, ...flags) {
  const path = `${folder}/package.json`;
  const linked = { ...manifest, ...linksOf(folder) };
  writeFileSync(path, JSON.stringify(linked, null, 2) + "\n");
  const tag = manifest.version.includes("-") ? "next" : "latest";
  const args = ["publish", "--access=public", `--tag=${tag}`, ...flags];
  const isAccepted = succeeds("npm", args, folder);
  writeFileSync(path, text);
  if (!isAccepted) refuse(`npm has refused ${manifest.name}`);
}

const packages = [".", "lint"].map((folder) => {
  const text = readFileSync(`${folder}/package.json`, "utf8");
  return { folder, text, manifest: JSON.parse(text) };
});

if (!GITHUB_REPOSITORY) refuse("GITHUB_REPOSITORY must be set to OWNER/NAME");
const check = fileURLToPath(new URL("check_release.mjs", import.meta.url));
if (!succeeds(process.execPath, [check, `v${packages[0].manifest.version}`])) {
  process.exit(1);
}

// Passing over what is published lets a run that failed halfway be repeated.
const left = packages.filter(({ manifest: { name, version } }) =>
  !isOnNpm(`${name}@${version}`)
);
for (const { manifest: { name } } of left) {
  if (GITHUB_ACTIONS && !isOnNpm(name)) {
    refuse(
      `${name} is not on npm, so npm cannot trust this workflow. Publish its first version by hand, as CONTRIBUTING.md says`,
    );
  }
}
for (const each of left) publish(each, "--dry-run");
for (const each of left) publish(each, ...process.argv.slice(2));
console.log(`npm has both packages. ${left.length} of them are from this run.`);
