// deno-fmt-ignore-file
import { collect, err, ok, type Result } from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin, type Denied, type NotFound, num as n, text as t } from "./_given.ts";

type Ten = [number, string, number, string, number, string, number, string, number, string];
typeOf(collect([
  n, t, n, t, n, t, n, t, n, t,
  n, t, n, t, n, t, n, t, n, t,
  n, t, n, t, n, t, n, t, n, t,
  n, t, n, t, n, t, n, t, n, t,
  n, t, n, t, n, t, n, t, n, t,
]))
  .is<Result<[...Ten, ...Ten, ...Ten, ...Ten, ...Ten], NotFound | Denied>>();

const step = <E extends string>(error: E) => (x: number) => coin ? ok(x + 1) : err(error);
type Digit = 0 | 1 | 2 | 3 | 4;
typeOf(ok(0)
  .andThen(step("a0")).andThen(step("a1")).andThen(step("a2")).andThen(step("a3")).andThen(step("a4"))
  .andThen(step("b0")).andThen(step("b1")).andThen(step("b2")).andThen(step("b3")).andThen(step("b4"))
  .andThen(step("c0")).andThen(step("c1")).andThen(step("c2")).andThen(step("c3")).andThen(step("c4"))
  .andThen(step("d0")).andThen(step("d1")).andThen(step("d2")).andThen(step("d3")).andThen(step("d4"))
  .andThen(step("e0")).andThen(step("e1")).andThen(step("e2")).andThen(step("e3")).andThen(step("e4"))
  .andThen(step("f0")).andThen(step("f1")).andThen(step("f2")).andThen(step("f3")).andThen(step("f4"))
  .andThen(step("g0")).andThen(step("g1")).andThen(step("g2")).andThen(step("g3")).andThen(step("g4"))
  .andThen(step("h0")).andThen(step("h1")).andThen(step("h2")).andThen(step("h3")).andThen(step("h4"))
  .andThen(step("i0")).andThen(step("i1")).andThen(step("i2")).andThen(step("i3")).andThen(step("i4"))
  .andThen(step("j0")).andThen(step("j1")).andThen(step("j2")).andThen(step("j3")).andThen(step("j4"))
).is<Result<number, `${"a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j"}${Digit}`>>();
