// Deno checks this folder with its own TypeScript. Here it is the oldest one that
// the package supports, whose API also tells what a hover shows.
import { assert, assertEquals } from "@std/assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript-oldest";
import * as fallible from "../../mod.ts";
import { root } from "../support/runtime.ts";
import type {} from "./composition.ts";
import type {} from "./declared.ts";
import type {} from "./errors.ts";
import type {} from "./hovers.ts";
import type {} from "./inference.ts";
import type {} from "./joints.ts";
import type {} from "./signatures.ts";
import type {} from "./large.ts";
import type {} from "./option.ts";
import type {} from "./plain.ts";
import type {} from "./result.ts";
import type {} from "./timeouts.ts";

const folder = join(root, "tests", "types");
const program = ts.createProgram(
  readdirSync(folder).filter((name) => !name.endsWith("_test.ts")).map((name) =>
    join(folder, name)
  ),
  {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    allowImportingTsExtensions: true,
    types: [],
  },
);

Deno.test("the type tests compile, with no runaway instantiation", () => {
  const problems = ts.formatDiagnostics(
    ts.getPreEmitDiagnostics(program),
    ts.createCompilerHost({}),
  );
  assert(problems === "", problems);
  // A count of the checker's work, which unlike its time is the same every run.
  const count = program.getInstantiationCount();
  assert(count < 150_000, `${count} instantiations`);
});

Deno.test("hovers read as Result<T, E>", () => {
  const file = program.getSourceFile(join(folder, "hovers.ts"))!;
  const checker = program.getTypeChecker();
  const statements = file.statements.filter(ts.isVariableStatement);
  assert(statements.length > 0);
  for (const statement of statements) {
    const type = checker.getTypeAtLocation(
      statement.declarationList.declarations[0]!.name,
    );
    assertEquals(
      "// " +
        checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation),
      statement.getFullText().trim().split("\n")[0],
    );
  }
});

Deno.test("the hover of every exported function is pinned", () => {
  const { text } = program.getSourceFile(join(folder, "hovers.ts"))!;
  const isClass = (name: string) => /^[A-Z]/.test(name);
  assertEquals(
    Object.keys(fallible).filter((name) =>
      !isClass(name) && !text.includes(`f.${name}(`)
    ),
    [],
  );
});
