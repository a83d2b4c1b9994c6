import assert from "node:assert/strict";
import { test } from "node:test";
import { treeTest } from "../dist/projects/glob.js";

const FILES = [
  "a.ts",
  "b.tsx",
  "api/c.ts",
  "lib/d.ts",
  "lib/deep/e1.ts",
  "[id]/f.ts",
  "(shop)/g.ts",
  "[...slug]/h.tsx",
  "{-$locale}/i.tsx",
  "post-{$id}.jsx",
];

const MATCHES = {
  "**.ts": FILES.filter((file) => file.endsWith(".ts")),
  "l**1.ts": ["lib/deep/e1.ts"],
  "[!a]*/*.ts": ["lib/d.ts", "[id]/f.ts", "(shop)/g.ts"],
  "{a.ts}": ["a.ts"],
  "{a,{b,c}}.ts*": ["a.ts", "b.tsx"],
  "**/e{1..3}.ts": ["lib/deep/e1.ts"],
  "[id]/*.ts": ["[id]/f.ts"],
  "[...slug]/*": ["[...slug]/h.tsx"],
  "(shop)/*": ["(shop)/g.ts"],
  "{-$locale}": ["{-$locale}/i.tsx"],
  "{-$locale}/*.{tsx}": ["{-$locale}/i.tsx"],
  "{-$locale}/*.{ts,tsx}": ["{-$locale}/i.tsx"],
  "{{-$locale},api}/*": ["api/c.ts", "{-$locale}/i.tsx"],
  "*-{$id}.{jsx}": ["post-{$id}.jsx"],
  "l?b": ["lib/d.ts", "lib/deep/e1.ts"],
};

for (const [glob, files] of Object.entries(MATCHES)) {
  test(`the glob ${glob}`, () => {
    const matches = treeTest("/app", `src/${glob}`);
    assert.deepEqual(
      FILES.filter((file) => matches(`/app/src/${file}`)),
      files,
    );
  });
}
