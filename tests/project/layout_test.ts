import { assert, assertEquals } from "@std/assert";
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { root, sourceFiles } from "../support/runtime.ts";

const read = (file: string) => readFileSync(join(root, file), "utf8");

const imports = new Map(
  sourceFiles().map((file) => [
    file,
    [...read(file).matchAll(/^(?:import|export|\})[^"\n]* from "(.+)";$/gm)]
      .map((match) => posix.join(posix.dirname(file), match[1]!)),
  ]),
);

/** From the bottom up. Those between the types and the features are in `internal/`. */
const LAYERS = [
  "types",
  "base",
  "payloads",
  "secrets",
  "text",
  "checks",
  "panics",
  "plain",
  "to_error",
  "values",
  "limits",
  "group",
  "sources",
  "features",
  "mod",
];

function layerOf(file: string): string {
  if (file.startsWith("internal/")) return file.split("/")[1]!;
  if (file.endsWith("_types.ts")) return "types";
  return file === "mod.ts" ? "mod" : "features";
}

Deno.test("internal/ holds the domains and nothing else", () => {
  assertEquals(
    readdirSync(join(root, "internal")).sort(),
    LAYERS.slice(1, -2).sort(),
  );
});

Deno.test("the source imports only itself, with no cycle, types included", () => {
  const placed = new Set<string>();
  for (let round = 0; round < imports.size; round++) {
    for (const [file, needs] of imports) {
      if (needs.every((need) => placed.has(need))) placed.add(file);
    }
  }
  assertEquals([...imports.keys()].filter((file) => !placed.has(file)), []);
  assert(imports.get("mod.ts")!.includes("result.ts"));
});

Deno.test("no file imports from a layer above its own", () => {
  const height = (file: string) => LAYERS.indexOf(layerOf(file));
  const upward = [...imports].flatMap(([file, needs]) =>
    needs.filter((need) => height(need) > height(file))
      .map((need) => `${file} imports ${need}`)
  );
  assertEquals(upward, []);
});

Deno.test("mod.ts re-exports every feature", () => {
  const features = (files: string[]) =>
    files.filter((file) => layerOf(file) === "features").sort();
  assertEquals(features(imports.get("mod.ts")!), features(sourceFiles()));
});

Deno.test("each file opens by saying what it is for", () => {
  assertEquals(
    sourceFiles().filter((file) =>
      !/^(\/\/ \S|\/\*\*[^]*@module)/.test(read(file))
    ),
    [],
  );
});
