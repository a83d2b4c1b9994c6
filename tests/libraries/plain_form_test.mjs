import assert from "node:assert/strict";
import { test } from "node:test";
import { inspect } from "node:util";
import {
  err,
  fromPlain,
  ok,
  report,
  some,
  toError,
  toPlain,
  validate,
  validateAsync,
} from "@fallible/core";
import * as devalue from "devalue";
import * as yup from "yup";
import { clientErrors, TOKEN } from "./support.mjs";

/** Each way to hold an error, and the way to find it again. */
const PLACES = [
  [(error) => error, (back) => back],
  [(cause) => ({ name: "Http", cause }), (back) => back.cause],
  [(cause) => new Error("outer", { cause }), (back) => back.cause],
  [
    (inner) => Object.assign(new Error("outer"), { details: { inner } }),
    (back) => back.details.inner,
  ],
  [(error) => [ok([err(error)])], (back) => back[0].value[0].error],
];

test("a client's error is stored, sent and logged without its credentials", async (t) => {
  for (const [name, error] of await clientErrors(t)) {
    await t.test(name, () => {
      for (const [hold, find] of PLACES) {
        const failure = err(hold(error));
        const plain = toPlain(failure);
        for (
          const sent of [
            JSON.parse(JSON.stringify(plain)),
            structuredClone(plain),
          ]
        ) {
          const back = find(fromPlain(sent).unwrap().error);
          assert.deepEqual([back.name, back.message, back.code], [
            error.name,
            error.message,
            error.code,
          ]);
        }
        const texts = [
          JSON.stringify(plain),
          report(failure),
          inspect(toError(failure), { depth: null }),
        ];
        for (const text of texts) {
          assert(!text.includes(TOKEN), text.slice(0, 2000));
        }
      }
    });
  }
});

test("devalue, which SvelteKit uses, refuses a Result and takes its plain form", () => {
  const results = [
    ok([ok(1), err("bad")]),
    ok({ mail: some("a") }),
    err({ name: "Db", cause: new Error("gone") }),
  ];
  for (const result of results) {
    assert.throws(() => devalue.stringify(result), /non-POJO/);
    const sent = devalue.parse(devalue.stringify(toPlain(result)));
    assert.equal(report(fromPlain(sent).unwrap()), report(result));
  }
});

test("a yup schema works with validateAsync, and validate says so", async () => {
  const schema = yup.object({ port: yup.number().required() });
  assert.deepEqual(
    await validateAsync(schema, { port: "80" }),
    ok({ port: 80 }),
  );
  assert.deepEqual((await validateAsync(schema, {})).error.issues[0].path, [
    "port",
  ]);
  assert.throws(() => validate(schema, {}), /validateAsync.*yup/);
});
