// Reads a config file, validates it, and asks a service for the stock of an
// item, with retries under one deadline. The argument is the config file:
//   { "url": "http://127.0.0.1:8080/stock/tea", "deadlineMs": 2000 }
import { readFile } from "node:fs/promises";
import process from "node:process";
import {
  attempt,
  attemptAsync,
  collectErrors,
  deadlineSignal,
  err,
  matchError,
  ok,
  retry,
  tryFn,
} from "../mod.ts";

function validate(json: unknown) {
  const { url, deadlineMs }: Record<string, unknown> = Object(json);
  return collectErrors({
    url: typeof url === "string" && URL.canParse(url)
      ? ok(url)
      : err("url must be a URL"),
    deadlineMs: typeof deadlineMs === "number" && deadlineMs > 0
      ? ok(deadlineMs)
      : err("deadlineMs must be a positive number"),
  }).mapErr((problems) => ({ name: "Invalid", problems }));
}

const loadConfig = tryFn(async function* (path: string) {
  const text = yield* await attemptAsync(
    readFile(path, "utf8"),
    () => ({ name: "Unreadable", path }),
  );
  // Windows editors may put a byte-order mark first, which `trim` removes.
  const json = yield* attempt(
    () => JSON.parse(text.trim()),
    () => ({ name: "NotJson", path }),
  );
  return validate(json);
});

const fetchStock = tryFn(async function* (url: string, signal: AbortSignal) {
  const { status, body } = yield* await attemptAsync(async () => {
    const response = await fetch(url, { signal });
    return { status: response.status, body: await response.text() };
  }, () => ({ name: "Unreachable", url }));
  return status === 200 ? ok(body) : err({ name: "Refused", status });
});

const checkStock = tryFn(async function* (path: string) {
  const { url, deadlineMs } = yield* await loadConfig(path);
  return await retry((signal) => fetchStock(url, signal), {
    signal: deadlineSignal(deadlineMs),
    delay: 50,
    when: (error) => error.name !== "Refused" || error.status >= 500,
  });
});

const stock = await checkStock(process.argv[2] ?? "config.json");
if (stock.ok) console.log(`In stock: ${stock.value}`);
else {
  // With one of these left out, the program would not compile.
  console.error(matchError(stock.error, {
    Unreadable: ({ path }) => `Cannot read ${path}`,
    NotJson: ({ path }) => `${path} is not JSON`,
    Invalid: ({ problems }) => `Bad config: ${problems.join("; ")}`,
    Unreachable: ({ url }) => `Cannot reach ${url}`,
    Refused: ({ status }) => `The service answered ${status}`,
    TimeoutError: () => "The service took too long",
    AbortError: () => "Cancelled",
  }));
  process.exitCode = 1;
}
