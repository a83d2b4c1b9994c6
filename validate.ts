// Checks a value against a schema of any Standard Schema library.
import { invalid } from "./internal/checks/arguments.ts";
import { errAtCaller } from "./internal/values/err_at_caller.ts";
import { format, formatKey } from "./internal/text/format_value.ts";
import { traceOrigin } from "./internal/panics/failure_trace.ts";
import {
  type Entry,
  restackSync,
  withoutStack,
} from "./internal/text/stack_frames.ts";
import { errWith } from "./internal/values/result_classes.ts";
import { callUser, skipFramesOf } from "./internal/panics/user_location.ts";
import { isObject, isThenable } from "./internal/base/value_kinds.ts";
import { disown } from "./internal/checks/waiting.ts";
import { ok } from "./result.ts";
import type { Result } from "./result_types.ts";
import type { SchemaAnswer, StandardSchema } from "./schema_types.ts";

/** One thing that is wrong with a value. */
export interface ValidationIssue {
  /** What is wrong, in the schema's words. */
  readonly message: string;
  /** The keys that lead to it. It is empty for the value as a whole. */
  readonly path: PropertyKey[];
}

/** The most issues that a message names. `issues` has them all. */
const MAX_NAMED = 50;

/**
 * A value did not fit its schema.
 *
 * @example
 * ```ts
 * import { ValidationError } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new ValidationError([{ message: "too low", path: ["ports", 0] }]);
 * assertEquals(error.message, "ports[0]: too low");
 * ```
 */
export class ValidationError extends Error {
  /** Always `"ValidationError"`. */
  override readonly name = "ValidationError";
  /** Everything that is wrong. */
  declare readonly issues: ValidationIssue[];

  /** Makes the error, with a message that names the paths. */
  constructor(issues: ValidationIssue[], options?: { cause?: unknown }) {
    if (!Array.isArray(issues)) throw invalid("issues", "an array", issues);
    super(summarise(issues), options);
    this.issues = issues;
  }
}

function summarise(issues: ValidationIssue[]): string {
  if (issues.length === 0) return "The value does not fit its schema";
  const parts = issues.slice(0, MAX_NAMED).map(({ message, path }) =>
    path.length > 0 ? `${path.map(pathStep).join("")}: ${message}` : message
  );
  if (issues.length > MAX_NAMED) {
    parts.push(`and ${issues.length - MAX_NAMED} more`);
  }
  return parts.join("; ");
}

function pathStep(key: PropertyKey, index: number): string {
  const isWord = typeof key === "string" && formatKey(key) === key;
  if (!isWord) return `[${format(key)}]`;
  return index === 0 ? key : "." + key;
}

/**
 * Gives the schema's output for `input`, or a {@linkcode ValidationError}.
 *
 * @example
 * ```ts
 * import { ok, validate } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 * import { z } from "zod";
 *
 * const Config = z.object({ port: z.coerce.number() });
 * assertEquals(validate(Config, { port: "80" }), ok({ port: 80 }));
 * assertEquals(validate(Config, {}).unwrapErr().issues[0]?.path, ["port"]);
 * ```
 */
export function validate<Output>(
  schema: StandardSchema<Output>,
  input: unknown,
): Result<Output, ValidationError> {
  const answer = ask(validate, schema, input);
  if (isThenable(answer)) {
    disown(answer);
    throw new TypeError(
      "Cannot use schema: it answered with a promise. Use validateAsync for an async schema, as all of yup's are; zod also answers so when a transform throws",
    );
  }
  const outcome = readAnswer(answer);
  if (outcome.ok) return outcome;
  restackSync(outcome.error, validate);
  return errWith(outcome.error, traceOrigin?.(validate));
}

/**
 * As {@linkcode validate}, for a schema that may be async, as all of yup's are.
 *
 * @example
 * ```ts
 * import { validateAsync } from "@fallible/core";
 * import { assertEquals } from "@std/assert";
 * import { z } from "zod";
 *
 * const FreeName = z.string().refine((name) => Promise.resolve(name !== "root"), "taken");
 * assertEquals((await validateAsync(FreeName, "root")).unwrapErr().message, "taken");
 * ```
 */
export async function validateAsync<Output>(
  schema: StandardSchema<Output>,
  input: unknown,
): Promise<Result<Output, ValidationError>> {
  skipFramesOf(validateAsync);
  const outcome = readAnswer(await ask(validateAsync, schema, input));
  return outcome.ok ? outcome : errAtCaller(outcome.error, validateAsync);
}

function ask<Output>(
  entry: Entry,
  schema: StandardSchema<Output>,
  input: unknown,
): SchemaAnswer<Output> | PromiseLike<SchemaAnswer<Output>> {
  const standard = schema?.["~standard"];
  if (standard?.version !== 1 || typeof standard.validate !== "function") {
    throw invalid("schema", "a Standard Schema of version 1", schema);
  }
  return callUser(entry, standard.validate.bind(standard), input);
}

function readAnswer<Output>(
  answer: SchemaAnswer<Output>,
): Result<Output, ValidationError> {
  if (!isObject(answer)) {
    throw invalid("the schema's answer", "a value or issues", answer);
  }
  if (!answer.issues) return ok(answer.value);
  // Not `map`, which would keep a library's own subclass of Array.
  const issues = Array.from(answer.issues, ({ message, path }) => ({
    message,
    path: Array.from(path ?? []).filter(hasKey).map(keyOf),
  }));
  return errWith(withoutStack(() => new ValidationError(issues)));
}

/** An item of a Set has no key, and valibot gives `null` in its place. */
function hasKey(step: unknown): boolean {
  if (!isObject(step) || !("key" in step)) return true;
  const isInMap = "type" in step && step.type === "map";
  return isInMap || step.key !== null && step.key !== undefined;
}

/** The key of a Map may be anything, and then becomes text. */
function keyOf(step: unknown): PropertyKey {
  const key = isObject(step) && "key" in step ? step.key : step;
  const isKey = ["string", "number", "symbol"].includes(typeof key);
  return isKey ? key as PropertyKey : format(key);
}
