import { okAsync as ntOkAsync, ResultAsync } from "neverthrow";
import { asyncResult, ok, okAsync, tryFn } from "../mod.ts";
import { compare, inputs } from "./_compare.ts";
import { ntOk, safeTry } from "./_peers.ts";
import { ntCheck, oursCheck } from "./_steps.ts";

const oursLater = (x: number) => Promise.resolve(oursCheck(x));
const ntLater = (x: number) => new ResultAsync(Promise.resolve(ntCheck(x)));

async function byHand(x: number): Promise<number> {
  const first = await oursLater(x);
  if (!first.ok) return 0;
  const second = await oursLater(first.value + 3);
  return second.ok ? second.value * 2 : 0;
}

await compare({
  name: "asyncResult: map, an async andThen, map, unwrapOr",
  count: 500,
  contenders: {
    async fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await asyncResult(oursLater(inputs[i]!)).map((x) => x + 3)
          .andThen(oursLater).map((x) => x * 2).unwrapOr(0);
      }
      return sum;
    },
    async "a hand-written function"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += await byHand(inputs[i]!);
      return sum;
    },
    async neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await ntLater(inputs[i]!).map((x) => x + 3).andThen(ntLater).map(
          (x) => x * 2,
        ).unwrapOr(0);
      }
      return sum;
    },
  },
});

async function byHandFromValue(x: number): Promise<number> {
  const second = await oursLater(x + 3);
  return second.ok ? second.value * 2 : 0;
}

await compare({
  name: "okAsync: map, an async andThen, map, unwrapOr",
  count: 500,
  contenders: {
    async fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await okAsync(inputs[i]!).map((x) => x + 3).andThen(oursLater)
          .map((x) => x * 2).unwrapOr(0);
      }
      return sum;
    },
    async "a hand-written function"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) sum += await byHandFromValue(inputs[i]!);
      return sum;
    },
    async neverthrow(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += await ntOkAsync(inputs[i]!).map((x) => x + 3).andThen(ntLater)
          .map((x) => x * 2).unwrapOr(0);
      }
      return sum;
    },
  },
});

const ours = tryFn(async function* (x: number) {
  const a = yield* await oursLater(x);
  const b = yield* await oursLater(a + 3);
  return ok(yield* await oursLater(b + 4));
});

async function* ntSteps(x: number) {
  const a = yield* ntLater(x);
  const b = yield* ntLater(a + 3);
  return ntOk(yield* ntLater(b + 4));
}

// Its types allow this too, and it skips the iterator of `ResultAsync`.
async function* ntAwaitedSteps(x: number) {
  const a = yield* await Promise.resolve(ntCheck(x));
  const b = yield* await Promise.resolve(ntCheck(a + 3));
  return ntOk(yield* await Promise.resolve(ntCheck(b + 4)));
}

await compare({
  name: "async tryFn, three steps",
  count: 500,
  contenders: {
    async fallible(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await ours(inputs[i]!)).unwrapOr(0);
      }
      return sum;
    },
    async "neverthrow, ResultAsync"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await safeTry(() => ntSteps(inputs[i]!))).unwrapOr(0);
      }
      return sum;
    },
    async "neverthrow, promises"(count) {
      let sum = 0;
      for (let i = 0; i < count; i++) {
        sum += (await safeTry(() => ntAwaitedSteps(inputs[i]!))).unwrapOr(0);
      }
      return sum;
    },
  },
});
