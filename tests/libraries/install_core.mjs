// Packs the package and unpacks it among the libraries, so that the checks here
// import what a user would install.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../", import.meta.url));
const folder = fileURLToPath(
  new URL("./node_modules/@fallible/core", import.meta.url),
);

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
execFileSync("npm", ["pack", "--pack-destination", folder], {
  cwd: root,
  stdio: "pipe",
});
const [tarball] = readdirSync(folder);
execFileSync("tar", ["-xzf", tarball, "--strip-components=1"], { cwd: folder });
rmSync(`${folder}/${tarball}`);
