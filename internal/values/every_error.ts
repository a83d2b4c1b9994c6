// Joins several failures into one, for the functions that give every error.
import type { Err } from "../../result_types.ts";
import { payloadOf } from "../base/brand.ts";
import {
  type Notes,
  notesAsArray,
  readTrace,
  type Trace,
} from "../panics/failure_trace.ts";
import { errWith } from "./result_classes.ts";

/** One `Err` with the notes of all `failures`, and the first origin there is. */
export function everyError(failures: object[], own?: Trace): Err<unknown[]> {
  let notes: Notes;
  let origin = own?.origin;
  for (const trace of new Set(failures.map(readTrace).reverse())) {
    for (const { text, failure } of notesAsArray(trace?.notes).reverse()) {
      notes = [text, notes, failure];
    }
    origin = trace?.origin ?? origin;
  }
  return errWith(failures.map(payloadOf), { notes, origin });
}
