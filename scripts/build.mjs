// Builds `dist/` for npm. `deno pack` is not used, since it writes the absolute
// paths of the building machine into the source maps.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";

rmSync("dist", { recursive: true, force: true });
execFileSync(
  process.execPath,
  ["node_modules/typescript/bin/tsc", "--project", "tsconfig.build.json"],
  { stdio: "inherit" },
);

// The compiler rewrites `.ts` imports in the code, but not in the declarations.
for (
  const name of readdirSync("dist", { recursive: true }).filter((n) =>
    n.endsWith(".d.ts")
  )
) {
  const text = readFileSync(`dist/${name}`, "utf8");
  writeFileSync(`dist/${name}`, text.replace(/("\.[\w./]+)\.ts"/g, '$1.js"'));
}
