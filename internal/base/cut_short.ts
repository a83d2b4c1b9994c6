// Remembers the `Err` with which a block was leaving when its clean-up threw.
//
// The thrown error goes on unchanged, and may be frozen, so the link is kept here.

interface Link {
  readonly failure: object;
  /** The value of `clock` when the link was made. */
  readonly time: number;
}

const links = /* @__PURE__ */ new WeakMap<object, Link[]>();
let clock = 0;

/** The time to hand to {@linkcode recordCutShort}, read as a block starts to leave. */
export function cutShortClock(): number {
  return clock;
}

/**
 * Records that `thrown` has replaced `failure`. Links from the time `since` on were
 * made by blocks inside this one, and are kept. Older links date from an earlier
 * throw of the same error, and are dropped.
 */
export function recordCutShort(
  thrown: object,
  failure: object,
  since: number,
): void {
  const inner = (links.get(thrown) ?? []).filter(({ time }) => time >= since);
  links.set(thrown, [...inner, { failure, time: clock++ }]);
}

/** The `Err`s that `thrown` has taken the place of, innermost first. */
export function cutShortBy(thrown: object): object[] {
  return (links.get(thrown) ?? []).map(({ failure }) => failure);
}
