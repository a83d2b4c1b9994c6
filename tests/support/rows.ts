import { assert, assertEquals } from "@std/assert";
import { readFileSync } from "node:fs";

/** What a peer and we do for one row: they must agree, unless `differ` says how. */
export interface Row {
  theirs(): unknown;
  ours(): unknown;
  differ?: [theirs: unknown, ours: unknown];
}

/** Plain data for a value, a Result of either library, or promises of those. */
async function settle(value: unknown): Promise<unknown> {
  const settled = await value;
  if (Array.isArray(settled)) return Promise.all(settled.map(settle));
  const { isOk, value: inner, error } = Object(settled);
  if (!isOk) return settled;
  return isOk.call(settled) ? { Ok: inner } : { Err: error };
}

/** Tests the rows under a heading of `docs/switching.md`, by their first cell. */
export function testRows(heading: string, rows: Record<string, Row>): void {
  Deno.test(`${heading}: every row of the manual is tested`, () => {
    const manual = readFileSync(
      new URL("../../docs/switching.md", import.meta.url),
      "utf8",
    );
    const section = manual.split(/^#+ /m).find((text) =>
      text.startsWith(heading + "\n")
    )!;
    const cells = [...section.matchAll(/^\| (.+?) +\|/gm)].slice(2);
    assertEquals(
      cells.map(([, cell]) => cell!.replaceAll("`", "")),
      Object.keys(rows),
    );
  });
  for (const [name, { theirs, ours, differ }] of Object.entries(rows)) {
    Deno.test(`${heading}: ${name}`, async () => {
      const both = [await settle(theirs()), await settle(ours())];
      assert(both[0] !== undefined, "The row compares nothing");
      assertEquals(both, differ ?? [both[0], both[0]]);
    });
  }
}
