// One fallible step, which fails for a tenth of its inputs, for each library.
import type * as better from "better-result";
import type * as neverthrow from "neverthrow";
import type * as oxide from "oxide.ts";
import type * as myth from "true-myth/result";
import { err, ok, type Result } from "../mod.ts";
import {
  betterErr,
  betterOk,
  mythErr,
  mythOk,
  ntErr,
  ntOk,
  oxideErr,
  oxideOk,
} from "./_peers.ts";

export const oursCheck = (x: number): Result<number, string> =>
  x % 10 === 0 ? err("round") : ok(x);
export const ntCheck = (x: number): neverthrow.Result<number, string> =>
  x % 10 === 0 ? ntErr("round") : ntOk(x);
export const oxideCheck = (x: number): oxide.Result<number, string> =>
  x % 10 === 0 ? oxideErr("round") : oxideOk(x);
export const betterCheck = (x: number): better.Result<number, string> =>
  x % 10 === 0 ? betterErr("round") : betterOk(x);
export const mythCheck = (x: number): myth.Result<number, string> =>
  x % 10 === 0 ? mythErr("round") : mythOk(x);
