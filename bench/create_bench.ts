import type { Result as OxideResult } from "oxide.ts";
import { err, ok } from "../mod.ts";
import { compare, COUNT, inputs } from "./_compare.ts";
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

// Every value is stored, so that each is really allocated.
const kept: object[] = Array.from(inputs, () => ({}));

await compare({
  name: "create, a tenth of them failures",
  count: COUNT,
  contenders: {
    fallible(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result = x < 100 ? err(x) : ok(x);
        kept[i] = result;
        if (result.ok) successes++;
      }
      return successes;
    },
    "plain object"(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result = x < 100
          ? { ok: false, error: x }
          : { ok: true, value: x };
        kept[i] = result;
        if (result.ok) successes++;
      }
      return successes;
    },
    neverthrow(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result = x < 100 ? ntErr(x) : ntOk(x);
        kept[i] = result;
        if (result.isOk()) successes++;
      }
      return successes;
    },
    "oxide.ts"(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result: OxideResult<number, number> = x < 100
          ? oxideErr(x)
          : oxideOk(x);
        kept[i] = result;
        if (result.isOk()) successes++;
      }
      return successes;
    },
    "better-result"(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result = x < 100 ? betterErr(x) : betterOk(x);
        kept[i] = result;
        if (result.isOk()) successes++;
      }
      return successes;
    },
    "true-myth"(count) {
      let successes = 0;
      for (let i = 0; i < count; i++) {
        const x = inputs[i]!;
        const result = x < 100 ? mythErr(x) : mythOk(x);
        kept[i] = result;
        if (result.isOk) successes++;
      }
      return successes;
    },
  },
});
