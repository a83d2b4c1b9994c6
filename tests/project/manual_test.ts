import { assert, assertEquals, assertMatch } from "@std/assert";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as fallible from "../../mod.ts";
import { brokenLinks, pagesOf } from "../support/manual.mjs";
import { root, sourceFiles, tempDir } from "../support/runtime.ts";

const read = (file: string) => readFileSync(join(root, file), "utf8");
const sectionOf = (heading: string) =>
  read("docs/reference.md").split(/^## /m).find((text) =>
    text.startsWith(heading + "\n")
  )!;

Deno.test("every link and anchor of the manual leads somewhere", () => {
  assertEquals(brokenLinks(root), []);
});

Deno.test("a link to a missing file or heading is found", () => {
  using dir = tempDir();
  mkdirSync(join(dir.path, "docs"));
  writeFileSync(
    join(dir.path, "README.md"),
    "# A `b`\n[1](#a-b) [2](#c) [3](docs/gone.md)",
  );
  assertEquals(brokenLinks(dir.path), [
    "README.md: #c",
    "README.md: docs/gone.md",
  ]);
});

Deno.test("the README links to every page", () => {
  const readme = read("README.md");
  assertEquals(
    pagesOf(root).filter((page: string) => !readme.includes(`](${page})`)),
    ["README.md"],
  );
});

Deno.test("the skill has the head that its format asks for, and is short", () => {
  const skill = read("skills/fallible/SKILL.md");
  assertMatch(skill, /^---\nname: fallible\ndescription: [^:\n]{1,1024}\n/);
  assert(skill.split(/\s+/).length < 700);
});

Deno.test("the reference names every export that is not hidden", () => {
  const types = sourceFiles().filter((file) => !file.includes("/")).flatMap((
    file,
  ) =>
    [
      ...read(file).matchAll(
        /(@ignore\s+)?\*\/\nexport (?:type|interface) (\w+)/g,
      ),
    ]
      .filter(([, isHidden]) => !isHidden).map(([, , name]) => name!)
  );
  assert(types.includes("Result"));
  const missingFrom = (heading: string, names: string[]) =>
    names.filter((name) => !sectionOf(heading).includes(`\`${name}\``));
  assertEquals(missingFrom("Functions", Object.keys(fallible)), []);
  assertEquals(missingFrom("Types", types), []);
});

function methodsOf(value: object): string[] {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return [];
  const own = Object.getOwnPropertyNames(prototype).filter((name) =>
    name !== "constructor"
  );
  return [...new Set([...own, ...methodsOf(prototype)])];
}

const KINDS = [
  ["Result", fallible.ok(1), "result_types.ts"],
  ["Option", fallible.some(1), "option_types.ts"],
  ["AsyncResult", fallible.okAsync(1), "async_result_types.ts"],
] as const;

for (const [kind, value, file] of KINDS) {
  const rows = [
    ...sectionOf(kind).matchAll(/^\| `(\w+)` .*\| `(.+?)` +\| `(.+?)` +\|$/gm),
  ];

  Deno.test(`the reference has every method of ${kind}`, () => {
    assertEquals(rows.map(([, name]) => name).sort(), methodsOf(value).sort());
  });

  Deno.test(`each example for ${kind} in the reference gives what it says`, async () => {
    const scope = { ...fallible, console: { log() {} } };
    const evaluate = (code: string) =>
      new Function(
        ...Object.keys(scope),
        `return ${code.replace(" as const", "")}`,
      )(...Object.values(scope));
    for (const [, name, example, gives] of rows) {
      assert(example!.includes(`.${name}(`), example);
      assertEquals(await evaluate(example!), evaluate(gives!), example);
    }
  });

  Deno.test(`each method of ${kind} has an example in its doc comment`, () => {
    const methods = [
      ...read(file).matchAll(
        /^ {2}\/\*\*((?:[^*]|\*(?!\/))*)\*\/\n {2}(\w+)[(<:]/gm,
      ),
    ];
    assert(methods.length > 15);
    assertEquals(
      methods.filter(([, comment]) => !comment!.includes("@example")).map((
        [, , name],
      ) => name),
      [],
    );
  });
}
