// Writes the details of a panic to a file, and shows the user one line.
// The argument is where to write it.
import { writeFileSync } from "node:fs";
import process from "node:process";
import { err, report, setPanicHook, trackOrigins } from "../mod.ts";

const crashFile = process.argv[2] ?? "crash.txt";

trackOrigins(true);
setPanicHook((panic) => {
  // If this throws, the panic goes on and the runtime prints it as usual.
  writeFileSync(crashFile, report(panic, { stacks: true }) + "\n");
  console.error(`Sorry, something went wrong. Details are in ${crashFile}`);
  process.exit(70);
});

const cause = new Error("disk is read-only");
const saved = err(new Error("cannot write notes.db", { cause }));
saved.context("saving note 7").expect("autosave should work");
