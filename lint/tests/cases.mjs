// Model-labelled cases, a file for each check. A line that ends in a comment with the
// id of a finding must get that finding, and every other line must get none.
// @ts-nocheck: A script imports this file, but tests have no types.
import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("./checks/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const GIVEN = read("_given.ts.txt");
const names = readdirSync(folder).filter((name) => !name.startsWith("_"));

/** The source of each check's cases, by file name. */
export const CASE_FILES = Object.fromEntries(
  names.map((name) => [name.replace(/\.txt$/, ""), GIVEN + read(name)]),
);

/** The cases that the compiler accepts, as one file, for the commands and the linters. */
export const CASES = GIVEN +
  names.filter((name) => name !== "misuse.ts.txt").map(read).join("\n");

/** The cases that the compiler refuses. */
export const MISUSES = CASE_FILES["misuse.ts"];
