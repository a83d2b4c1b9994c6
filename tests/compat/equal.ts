/** Every key that a read on `object` can reach, hidden and inherited too. */
function readableKeys(object: object | null): PropertyKey[] {
  if (!object || object === Object.prototype || object === Array.prototype) {
    return [];
  }
  return [
    ...Reflect.ownKeys(object),
    ...readableKeys(Object.getPrototypeOf(object)),
  ];
}

function classOf(object: object): unknown {
  return Object.getPrototypeOf(object) ?? Object.prototype;
}

/**
 * Deep equality that sees what `@std/assert` sees. `node:assert` will not do:
 * it skips non-enumerable keys and prototype getters, so a note that leaked
 * into one of them would pass here and fail on the real package.
 */
export function equal(
  left: unknown,
  right: unknown,
  open: [object, object][] = [],
): boolean {
  if ([left].includes(right)) return true;
  if (typeof left !== "object" || typeof right !== "object") return false;
  if (!left || !right || classOf(left) !== classOf(right)) return false;
  if (open.some(([a, b]) => a === left && b === right)) return true;
  const same = (a: unknown, b: unknown) =>
    equal(a, b, [...open, [left, right]]);

  if (left instanceof Date) return same(+left, +right);
  if (left instanceof URL) return `${left}` === `${right}`;
  if (left instanceof Map || left instanceof Set) {
    const unmatched = [...right as Set<unknown>];
    return [...left].every((entry) => {
      const at = unmatched.findIndex((other) => same(entry, other));
      return at >= 0 && unmatched.splice(at, 1);
    }) && unmatched.length === 0;
  }
  return Object.keys(left).length === Object.keys(right).length &&
    [...new Set([left, right].flatMap(readableKeys))].every((key) =>
      key in left && key in right &&
      same(Reflect.get(left, key), Reflect.get(right, key))
    );
}
