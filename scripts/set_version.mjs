// Sets the version of both packages, wherever it stands. Run it in the repository's root.
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { PLACES } from "./version_places.mjs";

const [version = ""] = process.argv.slice(2);
if (
  !/^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-[\da-z]+(\.[\da-z]+)*)?$/.test(version)
) {
  console.error(
    `Cannot set the version: expected one such as 1.2.0 or 1.2.0-rc.1, got "${version}"`,
  );
  process.exit(1);
}

for (const [file, pattern] of Object.entries(PLACES)) {
  writeFileSync(file, readFileSync(file, "utf8").replace(pattern, version));
}
console.log(`Commit this, and then push the tag v${version}.`);
