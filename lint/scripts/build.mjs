// Builds `dist/` and copies the manual for npm. It first installs the compiler if
// that is not there.
import { execFileSync, execSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { resolve } from "node:path";
import process from "node:process";

const TSC = "node_modules/typescript/bin/tsc";
/**
 * Nothing goes to standard output, where `npm pack` writes its answer.
 *
 * @type {import("node:child_process").StdioOptions}
 */
const stdio = ["ignore", process.stderr, process.stderr];

// `.ci/run` builds once, so that no stage removes what another is reading.
if (process.env.ALREADY_BUILT === resolve("..")) process.exit();

if (!existsSync(TSC)) {
  execSync("npm ci --include=dev --no-dry-run --no-json", { stdio });
}
rmSync("dist", { recursive: true, force: true });
// If the config were called `tsconfig.json`, `deno publish` would apply its `paths` to the upload.
execFileSync(process.execPath, [TSC, "-p", "tsconfig.build.json"], { stdio });
for (const name of readdirSync("dist/libraries")) {
  const path = `dist/libraries/${name}`;
  writeFileSync(path, withBareNames(readFileSync(path, "utf8")));
}
// To import TypeScript, Node would first search its 9 MB for exports, which triples the time.
writeFileSync(
  "dist/libraries/typescript.js",
  `import { createRequire } from "node:module";
export default createRequire(import.meta.url)("typescript");
`,
);
rmSync("docs", { recursive: true, force: true });
cpSync("../docs", "docs", { recursive: true });

/**
 * Turns each `npm:name@version` into the name under which `package.json` has that version.
 *
 * @param {string} code
 */
function withBareNames(code) {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  return code.replace(
    /(?<=")npm:(@?[^@]+)@([^"/]+)/g,
    (full, name, version) => {
      if (dependencies[name] === version) return name;
      const alias = Object.keys(dependencies).find((key) =>
        dependencies[key] === full
      );
      if (!alias) throw new Error(`package.json does not depend on ${full}`);
      return alias;
    },
  );
}
