// Lets steps call each other to any depth, without overflowing the stack.

/** Up to this depth, steps run in the order of plain recursion. */
const MAX_DEPTH = 50;

/**
 * Makes a function that runs a step, which may call that function in its turn. A step
 * that lies too deep is put off, and runs before the outermost call returns.
 */
export function shallowStack(): (step: () => void) => void {
  const putOff: (() => void)[] = [];
  let depth = 0;
  return (step) => {
    if (depth === MAX_DEPTH) return void putOff.push(step);
    const isOutermost = depth === 0;
    depth++;
    try {
      step();
      // The list grows while it is read.
      if (isOutermost) { for (const later of putOff) later(); }
    } finally {
      depth--;
      if (isOutermost) putOff.length = 0;
    }
  };
}
