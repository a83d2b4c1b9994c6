import { assertEquals } from "@std/assert";
import fc from "fast-check";
import {
  err,
  errToOption,
  fromNullable,
  none,
  ok,
  type Option,
  type Result,
  some,
  toOption,
  transposeResult,
} from "../../mod.ts";

const settings = { seed: 20_261_221, numRuns: 200 };
const value = fc.oneof(
  fc.integer(),
  fc.string(),
  fc.constantFrom(null, undefined, NaN),
);
const result: fc.Arbitrary<Result<unknown, unknown>> = fc.oneof(
  value.map(ok),
  value.map(err),
);
const option: fc.Arbitrary<Option<unknown>> = fc.oneof(
  value.map(some),
  fc.constant(none()),
);
const fn = fc.func<[unknown], unknown>(value);

Deno.test("Result is a functor on both sides", () => {
  fc.assert(
    fc.property(result, fn, fn, (r, f, g) => {
      assertEquals(r.map((x) => x).mapErr((e) => e), r);
      assertEquals(r.map(f).map(g), r.map((x) => g(f(x))));
      assertEquals(r.mapErr(f).mapErr(g), r.mapErr((e) => g(f(e))));
    }),
    settings,
  );
});

Deno.test("Result is a monad on both sides", () => {
  const step = fc.func<[unknown], Result<unknown, unknown>>(result);
  fc.assert(
    fc.property(value, result, step, step, (x, r, f, g) => {
      assertEquals(ok(x).andThen(f), f(x));
      assertEquals(err(x).orElse(f), f(x));
      assertEquals(r.andThen(ok).orElse(err), r);
      assertEquals(r.andThen(f).andThen(g), r.andThen((y) => f(y).andThen(g)));
      assertEquals(r.orElse(f).orElse(g), r.orElse((e) => f(e).orElse(g)));
      assertEquals(r.map(f).flatten(), r.andThen(f));
    }),
    settings,
  );
});

Deno.test("Option is a functor and a monad", () => {
  const step = fc.func<[unknown], Option<unknown>>(option);
  fc.assert(
    fc.property(value, option, fn, fn, step, step, (x, o, f, g, h, k) => {
      assertEquals(o.map((y) => y), o);
      assertEquals(o.map(f).map(g), o.map((y) => g(f(y))));
      assertEquals(some(x).andThen(h), h(x));
      assertEquals(o.andThen(some), o);
      assertEquals(o.andThen(h).andThen(k), o.andThen((y) => h(y).andThen(k)));
    }),
    settings,
  );
});

Deno.test("conversions between Result and Option lose nothing they can keep", () => {
  fc.assert(
    fc.property(value, result, option, fn, (x, r, o, f) => {
      assertEquals(toOption(o.okOr(x)), o);
      assertEquals(toOption(r).okOrElse(() => errToOption(r).unwrap()), r);
      assertEquals(toOption(r.map(f)), toOption(r).map(f));
      assertEquals(transposeResult(o.map(() => r).transpose()), o.map(() => r));
      assertEquals(transposeResult(r.map(() => o)).transpose(), r.map(() => o));
      assertEquals(fromNullable(x).toNullable(), x ?? null);
    }),
    settings,
  );
});
