// Seeded failures for `kept_test.mjs`: wide, deep, shared and cyclic.
//
// Each text in them has a mark of its own, such as `m12x`, so that it can be looked for
// in any output. What a listed correction leaves out has the mark `SECRET` instead.
import fc from "fast-check";

export const SECRET = "s3cret";

const KEYS = [
  "id",
  "code",
  "url",
  "rows",
  "data",
  "details",
  "headers",
  "body",
  "error",
  "response",
];

const TEXTS = [
  (mark) => mark,
  (mark) => `{"site":"http://localhost:3000","owner":"${mark}@example.com"}`,
  (mark) => `7,https://example.com:8443,${mark}@example.com`,
  (mark) => `see https://example.com/@${mark} or write to ${mark}@example.com`,
  (mark) => `${mark} ${"SELECT 1; ".repeat(300)}`,
  (mark) => `postgres://${mark}:${SECRET}@db/orders`,
  (mark) => `GET https://${mark}.example.com: no module '@scope/x'`,
];

const DATA = [
  () => new Date(0),
  () => new Uint8Array([1, 2]),
  () => /^a/,
  (mark) => new Map([["k", mark]]),
  (mark) => new Set([mark]),
  () => 7,
  () => null,
];

/** Corrected: credential headers are masked, and the other headers stay. */
const WITH_CREDENTIALS = [
  (mark) => ({ headers: { Authorization: SECRET, accept: mark } }),
  (mark) => ({
    headers: { "set-cookie": [SECRET], etag: mark },
    body: new Uint8Array(1),
  }),
].map((make) => (mark) => ({ sent: make(mark) }));

/** Corrected: a URL's password is masked in a message too, and the rest of that stays. */
const WITH_PASSWORD = (mark) =>
  new Error(`cannot reach postgres://${mark}:${SECRET}@db, says ${mark}`);

const CLIENT_FIELDS = [
  () => ({
    request: {
      method: "POST",
      url: "/token",
      headers: {},
      body: { key: SECRET },
    },
  }),
  () => ({ config: { headers: { authorization: SECRET }, adapter() {} } }),
];

/** Each value is a function that builds a payload with a `Builder`. */
const { payload } = fc.letrec((tie) => {
  const fields = fc.uniqueArray(
    fc.tuple(fc.constantFrom(...KEYS), tie("payload")),
    {
      maxLength: 4,
      selector: ([key]) => key,
    },
  ).map((entries) => (b) => entries.map(([key, make]) => [key, make(b)]));
  const cause = fc.option(tie("payload"));
  const leaf = fc.constantFrom(
    ...TEXTS,
    ...DATA,
    ...WITH_CREDENTIALS,
    WITH_PASSWORD,
  ).map((make) => (b) => make(b.mark()));
  return {
    payload: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc.tuple(fields, cause).map(([make, cause]) => (b) =>
        b.record(make, cause)
      ),
      fc.tuple(
        fields,
        cause,
        fc.option(fc.constantFrom(...CLIENT_FIELDS), { freq: 2 }),
      )
        .map(([make, cause, client]) => (b) => b.error(make, cause, client)),
      fc.array(tie("payload"), { maxLength: 3 }).map((items) => (b) =>
        items.map((make) => make(b))
      ),
      fc.tuple(fc.constantFrom("ok", "err", "some"), tie("payload")).map(
        ([name, make]) => (b) => b.lib[name](make(b)),
      ),
      fc.tuple(
        fc.constantFrom(
          "wide",
          "deep",
          "shared",
          "cyclic",
          "labelled",
          "sheet",
        ),
        leaf,
      )
        .map(([shape, make]) => (b) => b[shape](make)),
    ),
  };
});

/** Each is a function that builds an `Err` with a given copy of the package. */
export const failures = payload.map((make) => (lib) =>
  lib.err(make(new Builder(lib)))
);

export const failuresWithoutCycles = payload.map((make) => (lib) => {
  const builder = new Builder(lib);
  builder.cyclic = builder.shared;
  return lib.err(make(builder));
});

class Builder {
  #marks = 0;
  #made = [];

  constructor(lib) {
    this.lib = lib;
  }

  mark() {
    return `m${this.#marks++}x`;
  }

  record(fields, cause) {
    const record = Object.fromEntries(fields(this));
    if (cause) record.cause = cause(this);
    this.#made.push(record);
    return record;
  }

  error(fields, cause, client) {
    const error = new Error(this.mark(), cause ? { cause: cause(this) } : {});
    Object.assign(error, Object.fromEntries(fields(this)), client?.());
    this.#made.push(error);
    return error;
  }

  wide(leaf) {
    const rows = Array.from(
      { length: 200 },
      (_, id) => ({ id, error: new Error(this.mark()) }),
    );
    return { rows, cause: new Error(this.mark(), { cause: leaf(this) }) };
  }

  deep(leaf) {
    let value = Object.assign(new Error(this.mark()), { data: leaf(this) });
    for (let level = 0; level < 30; level++) {
      value = level % 2 ? [value] : { data: value };
    }
    return value;
  }

  shared(leaf) {
    return [this.#made.at(-1) ?? leaf(this), this.#made[0] ?? null];
  }

  cyclic(leaf) {
    const sheet = { headers: [this.mark()], body: leaf(this) };
    sheet.rows = [{ sheet, id: this.mark() }];
    return sheet;
  }

  sheet(leaf) {
    const sheet = { headers: [this.mark()], row: [leaf(this)] };
    return Object.assign(new Error(this.mark()), { sheet });
  }

  /** A long array with a hole, an error and a named property. */
  labelled(leaf) {
    const array = Array(1000).fill(0);
    delete array[1];
    array[2] = Object.assign(new Error(this.mark()), { code: this.mark() });
    return Object.assign(array, {
      label: leaf(this),
      warning: new Error(this.mark()),
    });
  }
}
