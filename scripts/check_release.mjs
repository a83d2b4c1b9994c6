// Refuses to release the tag that it is given, if anything would be wrong for good.
import { readFileSync } from "node:fs";
import process from "node:process";
import { PLACES } from "./version_places.mjs";

const PAGES = ["README.md", "docs/lint.md", "lint/README.md"];
const UNPUBLISHED = /not\s+on\s+JSR\s+or\s+npm\s+yet/;

const [tag] = process.argv.slice(2);
const problems = [];
for (const [file, pattern] of Object.entries(PLACES)) {
  const versions = readFileSync(file, "utf8").match(pattern) ?? ["none"];
  const other = versions.find((version) => `v${version}` !== tag);
  if (other) problems.push(`${file} has the version ${other}`);
}
for (const page of PAGES) {
  if (UNPUBLISHED.test(readFileSync(page, "utf8"))) {
    problems.push(`${page} still says that the package is unpublished`);
  }
}

for (const problem of problems) {
  console.error(`Cannot release ${tag}: ${problem}`);
}
process.exitCode = problems.length > 0 ? 1 : 0;
