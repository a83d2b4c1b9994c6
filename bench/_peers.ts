// The peers' constructors as plain bindings, so that each is called as directly
// as ours, with no property lookup on the way.
import { Result } from "better-result";
import * as neverthrow from "neverthrow";
import * as oxide from "oxide.ts";
import * as myth from "true-myth/result";

export const { ok: ntOk, err: ntErr, safeTry } = neverthrow;
export const { Ok: oxideOk, Err: oxideErr } = oxide;
export const { ok: betterOk, err: betterErr, gen: betterGen } = Result;
export const { ok: mythOk, err: mythErr } = myth;
