// Publishes both packages to npm, from the workflow. Its arguments go to `npm publish`.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";

const { GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;
if (!GITHUB_SERVER_URL || !GITHUB_REPOSITORY) {
  console.error(
    "Cannot publish: GITHUB_SERVER_URL and GITHUB_REPOSITORY must name the repository",
  );
  process.exit(1);
}
const home = `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`;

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

function isPublished({ name, version }) {
  const args = ["view", `${name}@${version}`, "version"];
  return spawnSync("npm", args, { encoding: "utf8" }).stdout.trim() === version;
}

for (const folder of [".", "lint"]) {
  const path = `${folder}/package.json`;
  const manifest = JSON.parse(readFileSync(path, "utf8"));
  // This lets a job that failed halfway be run again.
  if (isPublished(manifest)) {
    console.log(`${manifest.name}@${manifest.version} is already published.`);
    continue;
  }
  const linked = { ...manifest, ...linksOf(folder) };
  writeFileSync(path, JSON.stringify(linked, null, 2) + "\n");
  const tag = manifest.version.includes("-") ? "next" : "latest";
  execFileSync(
    "npm",
    ["publish", "--access=public", `--tag=${tag}`, ...process.argv.slice(2)],
    { cwd: folder, stdio: "inherit" },
  );
}
