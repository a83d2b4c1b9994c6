// Builds `dist/` for npm: ES modules, and the same as CommonJS in `dist/cjs/`.
// `deno pack` is not used, since it writes the absolute paths of the building
// machine into the source maps.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { TSC } from "./programs.mjs";

// `.ci/run` builds once, so that no stage removes what another is reading.
if (process.env.ALREADY_BUILT === process.cwd()) process.exit();

/** @param {string[]} flags */
function compile(...flags) {
  execFileSync(process.execPath, [TSC, "-p", "tsconfig.build.json", ...flags], {
    stdio: "inherit",
  });
}

rmSync("dist", { recursive: true, force: true });
compile();
compile(
  "--module",
  "commonjs",
  "--moduleResolution",
  "bundler",
  "--outDir",
  "dist/cjs",
);
writeFileSync(
  "dist/cjs/package.json",
  '{ "type": "commonjs", "sideEffects": false }\n',
);

// The compiler rewrites `.ts` imports in the code, but not in the declarations.
for (const name of readdirSync("dist", { recursive: true, encoding: "utf8" })) {
  if (!name.endsWith(".d.ts")) continue;
  const text = readFileSync(`dist/${name}`, "utf8");
  writeFileSync(`dist/${name}`, text.replace(/("\.[\w./]+)\.ts"/g, '$1.js"'));
}
