// What lies behind a failure: its members, its cause, and any `Err` that it replaced.
import { kindOf } from "../base/brand.ts";
import { cutShortBy } from "../base/cut_short.ts";
import { dataFields, suppressedKeys } from "../base/error_fields.ts";
import { type Label, MAX_DEPTH } from "./safe_text.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";

/** Another failure to describe under the current one. */
export interface Link {
  readonly label: Label;
  readonly target: unknown;
  /**
   * True if the enclosing headline already quotes this failure, unless that headline
   * was cut short.
   */
  readonly isRepeat?: boolean;
}

/** The most values to look at for errors inside one array or object. */
const SEARCH_LIMIT = 100_000;

/**
 * The failures inside `failure`. They are found lazily, since a report may end long
 * before a million members do.
 */
export function membersOf(failure: object): Iterable<Link> {
  if (kindOf(failure) === "Err") return [];
  return isError(failure)
    ? membersOfError(failure)
    : membersWithin(failure, new Set([failure]), 0);
}

/** What led to a failure: its cause, and the `Err`s that it has replaced. */
export function causesOf(failure: object): Link[] {
  if (kindOf(failure) === "Err") {
    return [{ label: "caused by", target: failure, isRepeat: true }];
  }
  const { cause } = failure as { cause?: unknown };
  const replaced = cutShortBy(failure)
    .map((target): Link => ({ label: "suppressed", target }));
  if (cause === undefined) return replaced;
  return [{ label: "caused by", target: cause }, ...replaced];
}

function* membersOfError(error: Error): Iterable<Link> {
  for (const key of suppressedKeys(error)) {
    yield { label: "member", target: Reflect.get(error, key) };
  }
  const { errors } = error as Partial<AggregateError>;
  for (const target of Array.isArray(errors) ? errors : []) {
    yield { label: "member", target };
  }
}

/** The failures in a payload such as `[error]` or `{ name: "Db", error }`. */
function* membersWithin(
  holder: object,
  seen: Set<unknown>,
  depth: number,
): Iterable<Link> {
  const isListed = depth === 0 && Array.isArray(holder);
  let looked = 0;
  for (const target of valuesIn(holder)) {
    if (++looked + seen.size > SEARCH_LIMIT) return;
    if (!isObject(target)) continue;
    if (isFailure(target)) {
      const isRepeat = !(isListed && isError(target));
      yield { label: "member", target, isRepeat };
    } else if (!seen.has(target) && depth < MAX_DEPTH) {
      yield* membersWithin(target, seen.add(target), depth + 1);
    }
  }
}

function valuesIn(holder: object): Iterable<unknown> {
  if (Array.isArray(holder)) return holder;
  if (["Map", "Set"].includes(tagOf(holder))) {
    return (holder as Set<unknown>).values();
  }
  if (tagOf(holder) !== "Object") return [];
  return dataFields(holder)
    .filter(([key]) => key !== "cause")
    .map(([, value]) => value);
}

function isFailure(value: object): boolean {
  return isError(value) || kindOf(value) === "Err" || "cause" in value;
}
