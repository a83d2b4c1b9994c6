import { test } from "node:test";
import {
  assertOutcomes,
  bin,
  bundle,
  checksOf,
  run,
  scratch,
} from "./support.mjs";

const worker = bundle(
  checksOf("values", "waiting", "places") + `
  import { withTimeout } from "@fallible/core";
  import { same } from "./expectations.mjs";

  // Workers refuse a timer at global scope, and a wait on a signal needs none.
  const signal = { aborted: false, addEventListener() {}, removeEventListener() {} };
  same(String(await withTimeout(Promise.resolve(1), signal)), "Ok(1)");

  export default {
    async test() {
      console.log(JSON.stringify(await outcomes()));
    },
  };
`,
);

const configs = [
  ["2024-01-01", []],
  ["2025-10-01", ["nodejs_compat"]],
];

for (const [date, flags] of configs) {
  test(`workerd, dated ${date} ${flags}`, async (t) => {
    const folder = scratch(t, {
      "worker.js": worker,
      "config.capnp": `
        using Workerd = import "/workerd/workerd.capnp";
        const config :Workerd.Config = (services = [(name = "main", worker = (
          modules = [(name = "worker.js", esModule = embed "worker.js")],
          compatibilityDate = "${date}",
          compatibilityFlags = ${JSON.stringify(flags)},
        ))]);`,
    });
    await assertOutcomes(
      t,
      run(folder, bin("workerd"), "test", "config.capnp"),
    );
  });
}
