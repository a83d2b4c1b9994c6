// Searches a thrown value and its causes.
import { isObject } from "./value_kinds.ts";

/** We stop after this many causes, since a chain can be a cycle, or an endless getter. */
const MAX_CAUSES = 1000;

/** The first of `thrown` and its causes that passes `test`. It never throws. */
export function findInCauses(
  thrown: unknown,
  test: (link: unknown) => unknown,
): unknown {
  try {
    let link = thrown;
    for (let left = MAX_CAUSES; left > 0 && link !== undefined; left--) {
      if (test(link)) return link;
      link = isObject(link) ? (link as Error).cause : undefined;
    }
  } catch {
    // A getter or a proxy that throws ends the chain.
  }
  return undefined;
}
