// Tells quickly that a part of a payload is mere data: it holds no Error, Result
// or Option, and no cycle. Most of a large payload is, so this keeps no record of
// each item.
import { variantOf } from "../base/brand.ts";
import { isError, isObject } from "../base/value_kinds.ts";
import { type Field, hasToJson } from "../text/error_fields.ts";
import { LONG_ARRAY } from "./container.ts";
import { MAX_LEVEL } from "./depth.ts";

/** A part that took this many steps is remembered, in case it is shared. */
const LARGE_PART = 256;
/** This many of the first parts are remembered too, since all rows may share one of them. */
const FIRST_PARTS = 1000;

export class DataScan {
  /** It has every object that is not mere data, and a few of the others. */
  readonly #verdicts = new Map<object, boolean>();
  /** The objects that hold the current one. */
  readonly #path: object[] = [];
  #steps = 0;

  isMereData(value: unknown, level: number): boolean {
    if (!isObject(value)) return true;
    const known = this.#verdicts.get(value);
    if (known !== undefined) return known;
    if (level > MAX_LEVEL || this.#path.includes(value)) return false;

    const stepsBefore = this.#steps;
    const verdict = this.#scan(value, level);
    const isWorthKeeping = !verdict ||
      this.#steps - stepsBefore >= LARGE_PART ||
      this.#verdicts.size < FIRST_PARTS;
    if (isWorthKeeping) {
      this.#verdicts.set(value, verdict);
      // To look at it again would now take a single step.
      this.#steps = stepsBefore;
    }
    return verdict;
  }

  /** The items of a long array that are not mere data, each with its key. */
  otherItems(array: unknown[], level: number): Field[] {
    const fields: Field[] = [];
    for (let index = 0; index < array.length; index++) {
      const item = array[index];
      if (!this.isMereData(item, level)) fields.push([String(index), item]);
    }
    return fields;
  }

  #scan(object: object, level: number): boolean {
    this.#path.push(object);
    try {
      if (Array.isArray(object)) {
        return hasToJson(object) || this.#scanItems(object, level + 1);
      }
      const isLiteral = Object.getPrototypeOf(object) === Object.prototype;
      if (!isLiteral && (isError(object) || variantOf(object))) return false;
      if (hasToJson(object) || ArrayBuffer.isView(object)) return true;
      return this.#scanFields(object, level + 1);
    } catch {
      // What cannot be read, such as a revoked proxy, is left as it is.
      return true;
    } finally {
      this.#path.pop();
    }
  }

  #scanItems(array: unknown[], level: number): boolean {
    // A list of the values has the named properties too, and skips the holes.
    const items = array.length < LONG_ARRAY ? Object.values(array) : array;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (item === undefined && !(index in items)) {
        return this.#scanFields(items, level);
      }
      if (!this.isMereData(item, level)) return false;
    }
    this.#steps += items.length;
    return true;
  }

  #scanFields(object: object, level: number): boolean {
    for (const key in object) {
      this.#steps++;
      // Through the descriptor, so that no getter is run.
      const value = Object.getOwnPropertyDescriptor(object, key)?.value;
      if (!this.isMereData(value, level)) return false;
    }
    return true;
  }
}
