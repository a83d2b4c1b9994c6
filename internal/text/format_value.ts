// Writes any value on one line of bounded length, for messages and reports.
import { payloadOf, variantOf } from "../base/brand.ts";
import { quietly } from "../base/quietly.ts";
import { reentryGuard } from "../base/reentry_guard.ts";
import { messagesOfMembers } from "./aggregate_message.ts";
import {
  areHeaders,
  isCredential,
  maskCredential,
} from "../secrets/credential_headers.ts";
import { MAX_DEPTH, PAYLOAD_LIMIT, safeLine } from "./safe_text.ts";
import { isError, isObject, tagOf } from "../base/value_kinds.ts";

/** How far the writing of one value has come. */
interface Progress {
  /**
   * A lower bound on the characters written so far. We stop reading the value once
   * the line is full.
   */
  written: number;
  /** The objects that hold the current one, outermost first. */
  readonly parents: unknown[];
  /** The records of headers seen so far. It is left out when nothing is to be masked. */
  readonly headers?: Set<object>;
}

/** Built-in classes that keep what matters behind getters, which are safe to run. */
const GETTERS = /* @__PURE__ */ new Map([
  ["Response", ["status", "statusText", "url"]],
  ["ErrorEvent", ["message"]],
  ["CloseEvent", ["code", "reason"]],
]);

/** A user's `toString`, or a getter for an error's message, may itself format values. */
const guardText = /* @__PURE__ */ reentryGuard();

/**
 * Writes a value for a programmer to read, with its credential headers masked. It
 * never throws.
 */
export function format(value: unknown): string {
  return safeLine(show(value, { written: 0, parents: [], headers: new Set() }));
}

/** As {@linkcode format}, with nothing masked. Programs compare and store this text. */
export function formatUnmasked(value: unknown): string {
  return safeLine(show(value, { written: 0, parents: [] }));
}

/** As {@linkcode format}, but a string has no quotes, and an error with a message no name. */
export function display(value: unknown): string {
  const message = quietly(() =>
    isError(value) ? value.message || format(value) : value
  );
  return typeof message === "string"
    ? safeLine(message)
    : format(message ?? value);
}

function show(value: unknown, progress: Progress): string {
  const { parents } = progress;
  if (parents.includes(value)) return "[Circular]";
  if (parents.length > MAX_DEPTH) return "…";
  parents.push(value);
  try {
    return isObject(value)
      ? showObject(value, progress)
      : showScalar(value, progress);
  } catch {
    return "[unreadable]";
  } finally {
    parents.pop();
  }
}

/** Returns as much of `text` as could fit on a line, and adds its length to `progress`. */
function take(text: string, progress: Progress): string {
  const head = text.slice(0, PAYLOAD_LIMIT + 1);
  progress.written += head.length;
  return head;
}

function showScalar(value: unknown, progress: Progress): string {
  switch (typeof value) {
    case "string":
      return JSON.stringify(take(value, progress));
    case "symbol":
      return take(value.description || "Symbol()", progress);
    case "bigint":
      return value + "n";
    case "function":
      return `[Function ${value.name || "?"}]`;
    default:
      return Object.is(value, -0) ? "-0" : take(String(value), progress);
  }
}

function showObject(value: object, progress: Progress): string {
  const variant = variantOf(value);
  if (variant === "None") return variant;
  if (variant) return `${variant}(${show(payloadOf(value), progress)})`;
  if (isError(value)) return showError(value, progress);

  const tag = tagOf(value);
  if (tag === "Date") return (value as Date).toJSON() ?? "Invalid Date";
  if (tag.endsWith("Array")) return showArray(value as unknown[], progress);
  if (tag === "Set") return showSet(value as Set<unknown>, progress);
  if (tag === "Map") return showMap(value as Map<unknown, unknown>, progress);
  const text = ownText(value);
  return text === undefined
    ? showFields(value, progress)
    : take(text, progress);
}

/** The text that `object` gives in a template string, if its class defines one. */
function ownText(object: object): string | undefined {
  const text = quietly(() => guardText(object, () => `${object}`));
  return text === `[object ${tagOf(object)}]` ? undefined : text;
}

function showError(error: Error, progress: Progress): string {
  const [name, message] = guardText(
    error,
    () => [error.name, error.message || messagesOfMembers(error)],
  ) ?? ["[Circular]"];
  // The name and the message can have been overwritten with values that are no strings.
  const bare = (part: unknown) =>
    typeof part === "string" ? take(part, progress) : show(part, progress);
  return message ? `${bare(name)}: ${bare(message)}` : bare(name);
}

function showArray(array: unknown[], progress: Progress): string {
  const tag = tagOf(array);
  const items = showEach(array, progress, show);
  return tag === "Array" ? `[${items}]` : `${tag}(${array.length}) [${items}]`;
}

function showSet(set: Set<unknown>, progress: Progress): string {
  return `Set(${set.size}) ${inBraces(showEach(set, progress, show))}`;
}

function showMap(map: Map<unknown, unknown>, progress: Progress): string {
  const entries = showEach(
    map,
    progress,
    ([key, value]) => `${show(key, progress)} => ${show(value, progress)}`,
  );
  return `Map(${map.size}) ${inBraces(entries)}`;
}

function showFields(object: object, progress: Progress): string {
  const name = Object.getPrototypeOf(object)?.constructor?.name;
  const fields = showEach(
    GETTERS.get(tagOf(object)) ?? Object.keys(object),
    progress,
    (key) => showField(object, key, progress),
  );
  return (name && name !== "Object" ? name + " " : "") + inBraces(fields);
}

function showField(object: object, key: string, progress: Progress): string {
  // We do not run a getter, which could be slow, have effects or panic.
  const value = Object.getOwnPropertyDescriptor(object, key)?.get
    ? "[Getter]"
    : show(readField(object, key, progress), progress);
  return `${formatKey(take(key, progress))}: ${value}`;
}

function readField(
  object: object,
  key: string,
  { headers }: Progress,
): unknown {
  const value = Reflect.get(object, key);
  if (headers?.has(object) && isCredential(key)) return maskCredential(value);
  if (quietly(() => areHeaders(key, value))) headers?.add(value);
  return value;
}

/** Writes a property's name, in quotes unless it is a plain word. */
export function formatKey(key: string): string {
  return /^[\w$]+$/.test(key) ? key : format(key);
}

/** Lists `items` until the line is full, and reads none after that. */
function showEach<Item>(
  items: Iterable<Item>,
  progress: Progress,
  showItem: (item: Item, progress: Progress) => string,
): string {
  const parts: string[] = [];
  for (const item of items) {
    if (progress.written > PAYLOAD_LIMIT) break;
    progress.written += ", ".length;
    parts.push(showItem(item, progress));
  }
  return parts.join(", ");
}

function inBraces(body: string): string {
  return body ? `{ ${body} }` : "{}";
}
