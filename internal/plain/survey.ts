// Finds the Errors, Results and Options inside a payload, for `toPlain` to convert.
//
// Most of a large payload is ordinary data, for which the survey allocates nothing. It
// remembers such data only if a second look would be costly.
import { variantOf } from "../base/brand.ts";
import { type Field, hasToJson } from "../base/error_fields.ts";
import { quietly } from "../base/quietly.ts";
import { isError, isObject } from "../base/value_kinds.ts";
import {
  hasHoles,
  isContainer,
  isList,
  LONG_ARRAY,
} from "../payloads/container.ts";
import { MAX_LEVEL } from "../payloads/depth.ts";
import type { Memory } from "../payloads/memory.ts";
import { storedError } from "../secrets/stored_error.ts";

/** How to convert an Error, Result or Option, or an array or object that holds one. */
export interface Conversion {
  /** The levels that it takes in the plain form. */
  readonly height: number;
  /** All the fields of an error, and otherwise only those to be converted. */
  readonly fields: Field[];
  /** The conversions of its fields, by key. */
  readonly inner: Map<string, Conversion>;
  /**
   * True if the value is or holds an error whose own JSON would show more than its
   * safe fields.
   */
  readonly hides: boolean;
}

interface Finding {
  /** If there is no conversion, the value is stored as it is. */
  readonly conversion?: Conversion | undefined;
  /** True if the value leads to a cycle, or is nested too deeply to follow. */
  readonly isTangled: boolean;
}

const DATA: Finding = { isTangled: false };
const TANGLED: Finding = { isTangled: true };

/** A field, and what was found in it. */
type Notable = [key: string, value: unknown, finding: Finding];

/** Data that took this many steps is remembered, in case it is shared. */
const COSTLY_STEPS = 16;

export class Survey {
  readonly #memory: Memory;
  readonly #findings = new Map<object, Finding>();
  /** The objects that hold the current one. */
  readonly #path: object[] = [];
  /**
   * The objects that a cycle leads back to. We do not copy them, since the cycle
   * would still lead to the original.
   */
  readonly #looped = new Set<object>();
  #steps = 0;

  constructor(memory: Memory) {
    this.#memory = memory;
  }

  /** How to convert `value`, if it needs that and has room at `level`. */
  conversionOf(value: unknown, level: number): Conversion | undefined {
    if (!isObject(value) || level > MAX_LEVEL) return undefined;
    return fitting(quietly(() => this.#look(value, level))?.conversion, level);
  }

  #look(value: unknown, level: number): Finding {
    this.#steps++;
    if (!isObject(value)) return DATA;
    const known = this.#findings.get(value);
    if (known) return known;
    if (this.#path.includes(value)) {
      this.#looped.add(value);
      return TANGLED;
    }
    if (level > MAX_LEVEL) return TANGLED;

    const stepsBefore = this.#steps;
    const finding = this.#lookInside(value, level + 1);
    if (finding !== DATA || this.#steps - stepsBefore >= COSTLY_STEPS) {
      this.#findings.set(value, finding);
      // The finding is now remembered, so this object counts as one step for its
      // holders.
      this.#steps = stepsBefore;
    }
    return finding;
  }

  /** In this method and the ones below it, `level` is the level of the object's fields. */
  #lookInside(object: object, level: number): Finding {
    this.#path.push(object);
    try {
      const isLiteral = Array.isArray(object) ||
        Object.getPrototypeOf(object) === Object.prototype;
      if (!isLiteral && isError(object)) {
        return this.#lookAtError(object, level);
      }
      if (hasToJson(object) || ArrayBuffer.isView(object)) return DATA;
      const notable = Array.isArray(object)
        ? this.#notableItems(object, level)
        : this.#notableFields(object, level);
      const isVariant = !isLiteral && variantOf(object) !== undefined;
      if (!notable && !isVariant) return DATA;
      return this.#conclude(object, notable ?? [], level);
    } catch {
      // What cannot be read, such as a revoked proxy, is left as it is.
      return DATA;
    } finally {
      this.#path.pop();
    }
  }

  #lookAtError(error: Error, level: number): Finding {
    const { fields, hides } = storedError(error, this.#memory);
    const notable = fields.map(([key, value]): Notable => [
      key,
      value,
      this.#look(value, level),
    ]);
    // JSON skips an error's `cause`, so a cycle through the cause is harmless as long
    // as we leave the error unconverted.
    if (isAnyTangled(notable)) return TANGLED;
    const inner = combine(notable, level);
    const conversion = { ...inner, fields, hides: hides || inner.hides };
    return { conversion, isTangled: false };
  }

  /** An instance of a class is never converted, but a cycle can pass through it. */
  #conclude(object: object, notable: Notable[], level: number): Finding {
    if (this.#looped.has(object)) return TANGLED;
    const conversion = combine(notable, level);
    const isTangled = isAnyTangled(notable);
    const needsNode = variantOf(object) ||
      conversion.inner.size > 0 && isContainer(object);
    if (needsNode) return { conversion, isTangled };
    return isTangled ? TANGLED : DATA;
  }

  /** The fields that are not mere data, or `undefined` for none. */
  #notableFields(object: object, level: number): Notable[] | undefined {
    let notable: Notable[] | undefined;
    for (const key in object) {
      // Through the descriptor, so that no getter is run.
      const value = Object.getOwnPropertyDescriptor(object, key)?.value;
      const finding = this.#look(value, level);
      if (finding !== DATA) (notable ??= []).push([key, value, finding]);
    }
    return notable;
  }

  /**
   * As `#notableFields`, for an array. Listing an array's keys is slow, so we do that
   * only if we must.
   */
  #notableItems(array: unknown[], level: number): Notable[] | undefined {
    // `Object.values` includes named properties, and skips holes.
    const isListed = array.length < LONG_ARRAY || hasHoles(array);
    const items = isListed ? Object.values(array) : array;
    let notable: Notable[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const finding = this.#look(items[index], level);
      if (finding === DATA) continue;
      if (!notable && (isListed || !isList(array))) {
        return this.#notableFields(array, level);
      }
      (notable ??= []).push([String(index), items[index], finding]);
    }
    return notable;
  }
}

function fitting(
  conversion: Conversion | undefined,
  level: number,
): Conversion | undefined {
  const fits = conversion && level + conversion.height - 1 <= MAX_LEVEL;
  return fits ? conversion : undefined;
}

function isAnyTangled(notable: Notable[]): boolean {
  return notable.some(([, , finding]) => finding.isTangled);
}

/** The conversion of an object whose fields at `level` include the `notable` ones. */
function combine(notable: Notable[], level: number): Conversion {
  const fields: Field[] = [];
  const inner = new Map<string, Conversion>();
  let tallest = 0;
  let hides = false;
  for (const [key, value, finding] of notable) {
    const conversion = fitting(finding.conversion, level);
    if (!conversion) continue;
    fields.push([key, value]);
    inner.set(key, conversion);
    tallest = Math.max(tallest, conversion.height);
    hides ||= conversion.hides;
  }
  return { height: tallest + 1, fields, inner, hides };
}
