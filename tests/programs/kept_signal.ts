// Prints what becomes of a caller's signal that only a kept signal still refers to.
import { deadlineSignal, withTimeout } from "../../mod.ts";

const { gc } = globalThis as unknown as { gc(): void };

/** The signal of a task that has finished, two calls below `signal`. */
async function keptUnder(signal: AbortSignal): Promise<AbortSignal> {
  const keep = (parent: AbortSignal) =>
    withTimeout((own) => own, parent, { keepSignal: true });
  return (await keep((await keep(signal)).unwrap())).unwrap();
}

async function dropped(): Promise<WeakRef<AbortSignal>> {
  const { signal } = new AbortController();
  (await keptUnder(signal)).addEventListener("abort", () => {});
  return new WeakRef(signal);
}

const caller = await dropped();
const kept = [
  await keptUnder(deadlineSignal(1000)),
  await keptUnder(AbortSignal.timeout(1000)),
];
for (let round = 0; round < 15; round++) {
  await new Promise((resolve) => setTimeout(resolve, 100));
  gc();
}
console.log(
  JSON.stringify({
    isCollected: !caller.deref(),
    aborted: kept.map((signal) => signal.aborted),
  }),
);
