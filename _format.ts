import { isError, payloadOf, tagOf, variantOf } from "./_brand.ts";
import { clean, MAX_DEPTH, PAYLOAD_LIMIT } from "./_text.ts";

// Formatting inspects values of every shape, and catches what goes wrong.
// deno-lint-ignore no-explicit-any
type Anything = any;

/**
 * Writes a value on one line: as a programmer wants it ("debug"), or with
 * `display` as a reader does. It never throws, and stops reading the value once
 * the line is full.
 */
export function format(root: unknown, display?: boolean): string {
  // At least this much has been written, which ends the reading of a long value.
  let written = 0;

  function show(x: Anything, parents: unknown[], bare?: boolean): string {
    const inner = (child: unknown, bare?: boolean) =>
      show(child, [...parents, x], bare);
    function list(
      items: Iterable<Anything>,
      each: (item: Anything) => string = inner,
    ): string {
      const parts = [];
      for (const item of items) {
        if (written > PAYLOAD_LIMIT) break;
        written += 2;
        parts.push(each(item));
      }
      return parts.join(", ");
    }
    function field(key: string): string {
      // A getter could be slow, have effects or panic in its turn.
      const value = Object.getOwnPropertyDescriptor(x, key)?.get
        ? "[Getter]"
        : inner(x[key]);
      return `${inner(key, /^[\w$]+$/.test(key))}: ${value}`;
    }

    if (parents.includes(x)) return "[Circular]";
    if (parents.length > MAX_DEPTH) return "…";
    try {
      const tag = tagOf(x);
      const variant = variantOf(x);
      if (typeof x === "string") {
        const head = x.slice(0, PAYLOAD_LIMIT + 1);
        written += head.length;
        return bare ? head : JSON.stringify(head);
      }
      if (typeof x === "symbol") {
        return inner(x.description || "Symbol()", true);
      }
      if (typeof x === "bigint") return x + "n";
      if (typeof x === "function") return `[Function ${x.name || "?"}]`;
      if (Object.is(x, -0)) return "-0";
      if (variant === "None") return variant;
      if (variant) return `${variant}(${inner(payloadOf(x))})`;
      if (isError(x)) {
        if (!x.message) return inner(x.name, true);
        return (bare ? "" : inner(x.name, true) + ": ") +
          inner(x.message, true);
      }
      if (tag === "Date") return x.toJSON() ?? "Invalid Date";
      if (
        /^(Null|Undefined|URL|RegExp|String$|Number|Boolean|Temporal)/.test(tag)
      ) return inner(String(x), true);
      if (tag === "Array") return `[${list(x)}]`;
      if (/Array$/.test(tag)) return `${tag}(${x.length}) [${list(x)}]`;
      if (tag === "Set") return `${tag}(${x.size}) ${braces(list(x))}`;
      if (tag === "Map") {
        const entries = list(
          x,
          ([key, value]) => `${inner(key)} => ${inner(value)}`,
        );
        return `${tag}(${x.size}) ${braces(entries)}`;
      }
      const name = Object.getPrototypeOf(x)?.constructor?.name;
      return (name && name !== "Object" ? name + " " : "") +
        braces(list(Object.keys(x), field));
    } catch {
      return "[unreadable]";
    }
  }

  return clean(show(root, [], display));
}

function braces(body: string): string {
  return body ? `{ ${body} }` : "{}";
}
