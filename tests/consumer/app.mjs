// A user's program, which `scripts/check_package.mjs` runs on the installed package.
import { err, ok, panic, withTimeout } from "@fallible/core";

const doubled = ok(10).map((x) => x * 2);
const late = await withTimeout(() => new Promise(() => {}), 5);
try {
  err("bug").mapErr(panic);
} catch ({ location }) {
  console.log(doubled, String(late), location.file.split(/[\\/]/).at(-1));
}
