// Prints what each import costs, minified and gzipped, and fails if `ok` and
// `err` are over their budget or bring in code that they do not need.
import assert from "node:assert/strict";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { packForJsr } from "./jsr_build.mjs";

/** An alarm for code that has come along by mistake, with room for a longer message. */
const BUDGET = 4400;
const CORE = ["ok", "err"];
/** Files of timer, plain-form, report or Option code. */
const NOT_IN_CORE =
  /waiting|limits|group|sources|payloads|client_parts|masked_headers|plain|to_error|report|option/;

/** How much more `ok` and `err` may take from JSR's npm build than from ours. */
const JSR_MARGIN = 100;

/** @param {string[]} [names] By default, everything. */
async function measure(names, { from = "./mod.ts" } = {}) {
  const { outputFiles: [bundle], metafile } = await build({
    stdin: {
      contents: `export ${names ? `{ ${names} }` : "*"} from "${from}"`,
      resolveDir: process.cwd(),
    },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs, exports }] = Object.values(metafile.outputs);
  return {
    bytes: gzipSync(bundle.contents, { level: 9 }).length,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    exports,
  };
}

const core = await measure(CORE);
const jsrCore = await measure(CORE, { from: `${packForJsr()}/mod.js` });
const everything = await measure();
const peer = await measure(CORE, { from: "neverthrow" });
console.log(`ok and err: ${core.bytes} B of ${BUDGET} B`);
console.log(`  from JSR's npm build: ${jsrCore.bytes} B`);
for (const name of everything.exports.filter((name) => !CORE.includes(name))) {
  const { bytes } = await measure([...CORE, name]);
  console.log(`  with ${name}: +${bytes - core.bytes} B`);
}
console.log(`everything: ${everything.bytes} B`);
console.log(`neverthrow's ok and err: ${peer.bytes} B`);

assert(core.bytes <= BUDGET, `ok and err take ${core.bytes} B of ${BUDGET} B`);
assert(
  jsrCore.bytes <= core.bytes + JSR_MARGIN,
  `From JSR, they take ${jsrCore.bytes} B`,
);
for (const { files } of [core, jsrCore]) {
  assert.deepEqual(files.filter((file) => NOT_IN_CORE.test(file)), []);
}
