// Holds what a linter has reported for the cases to the marks in them.
import assert from "node:assert/strict";
import { join } from "node:path";
import { analyse, messageOf } from "../dist/checks/all.js";
import { readTsconfigs } from "../dist/projects/tsconfig.js";
import { CASES } from "./cases.mjs";
import { compilerOptions, onBundled } from "./homes.mjs";

/** A linter prints no ids, and a message may be worded for its place, so the checks are asked. */
function idsByMessage(cases) {
  const folder = onBundled({
    "tsconfig.json": { compilerOptions },
    "cases.ts": cases,
  });
  const [config] = readTsconfigs(join(folder, "tsconfig.json"), new Map());
  const { compilation } = config.load({ files: [] });
  const findings = analyse(
    compilation,
    compilation.fileAt(join(folder, "cases.ts")),
  );
  return new Map(
    findings.map((
      finding,
    ) => [messageOf(compilation, finding), finding.check.id]),
  );
}

const known = new Map();

/** Asserts that `findings`, each `[line, message]`, are those that the cases mark. */
export function assertCases(findings, cases = CASES) {
  if (!known.has(cases)) known.set(cases, idsByMessage(cases));
  const kindOf = (message) => known.get(cases).get(message) ?? message;
  const lines = cases.split("\n");
  const marked = lines.flatMap((text, index) =>
    /; \/\/ \w+$/.test(text) ? [`${index + 1} ${text}`] : []
  );
  const found = findings.map(([line, message]) =>
    `${line} ${lines[line - 1].replace(/ \/\/ \w+$/, "")} // ${kindOf(message)}`
  );
  assert.deepEqual(found, marked);
}

/** As {@linkcode assertCases}, for a run of the command. */
export function assertCommandCases({ code, stdout, stderr }, cases = CASES) {
  assert.equal(code, 1, stderr);
  assertCases(
    stdout.trim().split("\n").map((line) =>
      /^cases\.ts:(\d+):\d+ (.*)$/.exec(line).slice(1)
    ),
    cases,
  );
}
