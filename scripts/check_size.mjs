// Prints what each import costs, minified and gzipped, and fails if `ok` and
// `err` are over their budget or bring in code that they do not need.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import process from "node:process";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/** An alarm for code that has come along by mistake, with room for a longer message. */
const BUDGET = 4400;
const CORE = ["ok", "err"];
/** Files of timer, plain-form, report or Option code. */
const NOT_IN_CORE = /waiting|plain|report|option/;

// The `package.json` that JSR generates lacks `sideEffects: false`. A path that a
// plugin resolves is bundled as if it had no `package.json` at all.
const withoutManifest = {
  name: "without-manifest",
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path),
      sideEffects: true,
    }));
  },
};

async function measure(names, { from = "./mod.ts", plugins = [] } = {}) {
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
    plugins,
  });
  const [{ inputs, exports }] = Object.values(metafile.outputs);
  return {
    bytes: gzipSync(bundle.contents, { level: 9 }).length,
    files: Object.keys(inputs).filter((file) => inputs[file].bytesInOutput > 0),
    exports,
  };
}

const core = await measure(CORE);
const jsrCore = await measure(CORE, { plugins: [withoutManifest] });
const everything = await measure();
const peer = await measure(CORE, { from: "neverthrow" });
console.log(`ok and err: ${core.bytes} B of ${BUDGET} B`);
console.log(`  without sideEffects: ${jsrCore.bytes} B`);
for (const name of everything.exports.filter((name) => !CORE.includes(name))) {
  const { bytes } = await measure([...CORE, name]);
  console.log(`  with ${name}: +${bytes - core.bytes} B`);
}
console.log(`everything: ${everything.bytes} B`);
console.log(`neverthrow's ok and err: ${peer.bytes} B`);

for (const { bytes, files } of [core, jsrCore]) {
  assert(bytes <= BUDGET, `ok and err take ${bytes} B of ${BUDGET} B`);
  assert.deepEqual(files.filter((file) => NOT_IN_CORE.test(file)), []);
}
assert.deepEqual(jsrCore.files.sort(), core.files.sort());
