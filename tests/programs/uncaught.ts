// Ends with a panic that has a note. The argument picks how it is made.
import process from "node:process";
import { err, myUnwrapResult, ok } from "../../mod.ts";

const failure = err("x").context("saving");
if (process.argv[2] === "method") failure.unwrap();
else ok(failure).map(myUnwrapResult);
