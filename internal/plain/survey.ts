// Finds the Errors, Results and Options inside a payload. Each object that
// leads to one is looked at once, however often it is shared.
import { variantOf } from "../base/brand.ts";
import { dataFields, type Field } from "../text/error_fields.ts";
import { quietly } from "../base/hook_slot.ts";
import { isContainer, isLongList } from "./container.ts";
import { DataScan } from "./data_scan.ts";
import { MAX_LEVEL } from "./depth.ts";
import { storedError } from "./stored_error.ts";
import { isError, isObject } from "../base/value_kinds.ts";

/** What was found in one object. */
export interface Survey {
  /** The levels that it takes in the plain form, or 0 to leave it as it is. */
  height: number;
  /** Its fields: all of an error's, and otherwise those to be converted. */
  fields: Field[];
  /** The keys of the fields that are to be converted, if there are any. */
  converted: Set<string> | undefined;
  /** It is or holds an error that would give a serialiser more than its fields. */
  hides: boolean;
  /** It leads to a cycle, or to more levels than can be followed. */
  isTangled: boolean;
  /** A cycle leads back to it, so a copy of it would not be part of that cycle. */
  isLooped: boolean;
  isFinished: boolean;
}

/** What one call of `toPlain` has found so far. */
export interface Surveys {
  readonly byObject: Map<object, Survey>;
  readonly scan: DataScan;
}

export function newSurveys(): Surveys {
  return { byObject: new Map(), scan: new DataScan() };
}

/** Whether `value` is or holds something to convert, and has room at `level`. */
export function isConvertible(
  value: unknown,
  level: number,
  surveys: Surveys,
): value is object {
  if (!isObject(value) || level > MAX_LEVEL) return false;
  if (surveys.scan.isMereData(value, level)) return false;
  const { height } = surveys.byObject.get(value) ??
    survey(value, level, surveys);
  return height > 0 && level + height - 1 <= MAX_LEVEL;
}

function survey(object: object, level: number, surveys: Surveys): Survey {
  const found: Survey = {
    height: 0,
    fields: [],
    converted: undefined,
    hides: false,
    isTangled: false,
    isLooped: false,
    isFinished: false,
  };
  surveys.byObject.set(object, found);
  // What cannot be read, such as a revoked proxy, is left as it is.
  quietly(() => {
    if (isError(object)) surveyError(object, found, level, surveys);
    else surveyOther(object, found, level, surveys);
  });
  found.isFinished = true;
  return found;
}

function surveyError(
  error: Error,
  found: Survey,
  level: number,
  surveys: Surveys,
): void {
  const { fields, hides } = storedError(error);
  found.fields = fields;
  const tallest = surveyFields(found.fields, found, level + 1, surveys);
  found.hides ||= hides;
  // JSON skips an error's `cause`, so a cycle through it is harmless until the error is converted.
  if (!found.isTangled) found.height = tallest + 1;
}

/** An instance of a class is never converted, but a cycle can pass through it. */
function surveyOther(
  object: object,
  found: Survey,
  level: number,
  surveys: Surveys,
): void {
  const fields = isLongList(object)
    ? surveys.scan.otherItems(object, level + 1)
    : dataFields(object);
  const tallest = surveyFields(fields, found, level + 1, surveys);
  const needsNode = variantOf(object) || tallest > 0 && isContainer(object);
  if (!needsNode || found.isLooped) return;
  found.fields = fields.filter(([key]) => found.converted?.has(key));
  found.height = tallest + 1;
}

/** Adds to `found` what is in `fields`, and gives the height of the tallest. */
function surveyFields(
  fields: Field[],
  found: Survey,
  level: number,
  surveys: Surveys,
): number {
  let tallest = 0;
  for (const [key, value] of fields) {
    if (surveys.scan.isMereData(value, level)) continue;
    const converts = isConvertible(value, level, surveys);
    const inner = surveys.byObject.get(value as object);
    if (inner && !inner.isFinished) inner.isLooped = true;
    if (!inner || inner.isLooped || inner.isTangled) found.isTangled = true;
    if (!inner || !converts) continue;
    found.converted ??= new Set();
    found.converted.add(key);
    found.hides ||= inner.hides;
    tallest = Math.max(tallest, inner.height);
  }
  return tallest;
}
