import { isError, payloadOf, tagOf, variantOf } from "./_brand.ts";
import { clean, PAYLOAD_LIMIT } from "./_text.ts";

// Formatting inspects values of every shape, and catches what goes wrong.
// deno-lint-ignore no-explicit-any
type Anything = any;

const MAX_DEPTH = 32;

/**
 * Writes a value on one line: as a programmer wants it ("debug"), or with
 * `display` as a reader does. It never throws, and stops reading the value once
 * the line is full.
 */
export function format(root: unknown, display?: boolean): string {
  const parents: unknown[] = [];
  let out = "";

  function list(
    open: string,
    items: Iterable<Anything>,
    close: string,
    writeItem: (item: Anything) => void = write,
  ): void {
    const pad = close === "}" ? " " : "";
    let separator = "";
    out += open;
    for (const item of items) {
      if (out.length > PAYLOAD_LIMIT) break;
      out += separator || pad;
      separator = ", ";
      writeItem(item);
    }
    out += (separator && pad) + close;
  }

  function writeObject(x: Anything, bare?: boolean): void {
    const tag = tagOf(x);
    const name = Object.getPrototypeOf(x)?.constructor?.name;
    const variant = variantOf(x);
    if (variant === "None") out += variant;
    else if (variant) {
      list(variant + "(", [payloadOf(x)], ")");
    } else if (isError(x)) {
      const { name, message } = x;
      if (!bare || !message) write(name, true);
      if (!bare && message) out += ": ";
      if (message) write(message, true);
    } else if (tag === "Date") {
      out += x.toJSON() ?? "Invalid Date";
    } else if (/^(URL|RegExp|String$|Number|Boolean|Temporal)/.test(tag)) {
      write(String(x), true);
    } else if (tag === "Map") {
      list(`Map(${x.size}) {`, x, "}", ([key, value]) => {
        write(key);
        out += " => ";
        write(value);
      });
    } else if (tag === "Set") {
      list(`Set(${x.size}) {`, x, "}");
    } else if (/Array$/.test(tag)) {
      list(tag === "Array" ? "[" : `${tag}(${x.length}) [`, x, "]");
    } else {
      const keys = tag === "Response" ? ["status", "url"] : Object.keys(x);
      const open = name && name !== "Object" ? name + " {" : "{";
      list(open, keys, "}", (key) => {
        write(key, /^[\w$]+$/.test(key));
        out += ": ";
        // A getter could be slow, have effects or panic in its turn.
        if (Object.getOwnPropertyDescriptor(x, key)?.get) out += "[Getter]";
        else write(x[key]);
      });
    }
  }

  function write(x: Anything, bare?: boolean): void {
    const type = typeof x;
    if (parents.includes(x)) out += "[Circular]";
    else if (parents.length > MAX_DEPTH) out += "…";
    else {
      parents.push(x);
      try {
        if (type === "string") {
          const head = x.slice(0, PAYLOAD_LIMIT + 1);
          out += bare ? head : JSON.stringify(head);
        } else if (type === "symbol") write(x.description || "Symbol()", true);
        else if (type === "bigint") out += x + "n";
        else if (type === "function") out += `[Function ${x.name || "?"}]`;
        else if (x && type === "object") writeObject(x, bare);
        else out += Object.is(x, -0) ? "-0" : x;
      } catch {
        out += "[unreadable]";
      }
      parents.pop();
    }
  }

  write(root, display);
  return clean(out);
}
