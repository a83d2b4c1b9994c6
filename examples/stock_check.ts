// Reads a config file, validates it, and asks a service for the stock of an
// item, with retries under one deadline. The argument is the config file:
//   { "url": "http://127.0.0.1:8080/stock/tea", "deadlineMs": 2000 }
// With `--verbose` after it, a failure is shown with all its causes.
import { readFile } from "node:fs/promises";
import process from "node:process";
import { z } from "zod";
import {
  attemptAsyncFn,
  attemptFn,
  deadlineSignal,
  defineError,
  err,
  matchError,
  ok,
  report,
  retry,
  tryFn,
  validate,
} from "../mod.ts";

class Unreadable extends defineError("Unreadable") {}
class NotJson extends defineError("NotJson") {}
class Unreachable extends defineError(
  "Unreachable",
  (f: { url: string }) => `Cannot reach ${f.url}`,
) {}
class Refused extends defineError(
  "Refused",
  (f: { status: number }) => `The service answered ${f.status}`,
) {}

const BAD_URL = "url must be a URL";
const BAD_DEADLINE = "deadlineMs must be a positive number";
const Config = z.preprocess(
  Object,
  z.object({
    url: z.url(BAD_URL),
    deadlineMs: z.number(BAD_DEADLINE).positive(BAD_DEADLINE),
  }),
);

const readText = attemptAsyncFn(
  (path: string) => readFile(path, "utf8"),
  (cause) => new Unreadable({ cause }),
);

const parseJson = attemptFn(
  // Windows editors may put a byte-order mark first, which `trim` removes.
  (text: string): unknown => JSON.parse(text.trim()),
  (cause) => new NotJson({ cause }),
);

const loadConfig = tryFn(async function* (path: string) {
  const text = yield* await readText(path);
  return validate(Config, yield* parseJson(text));
});

const download = attemptAsyncFn(async (url: string, signal: AbortSignal) => {
  const response = await fetch(url, { signal });
  return { status: response.status, body: await response.text() };
});

const fetchStock = tryFn(async function* (url: string, signal: AbortSignal) {
  const { status, body } = yield* (await download(url, signal))
    .mapErr((cause) => new Unreachable({ url, cause }));
  return status === 200 ? ok(body) : err(new Refused({ status }));
});

const checkStock = tryFn(async function* (path: string) {
  const { url, deadlineMs } = yield* await loadConfig(path);
  return await retry((signal) => fetchStock(url, signal), {
    signal: deadlineSignal(deadlineMs),
    delay: 50,
    when: (error) => error.name !== "Refused" || error.status >= 500,
  });
});

const [path = "config.json", flag] = process.argv.slice(2);
const stock = await checkStock(path);
if (stock.ok) console.log(`In stock: ${stock.value}`);
else {
  // With one of these left out, the program would not compile.
  console.error(matchError(stock.error, {
    Unreadable: () => `Cannot read ${path}`,
    NotJson: () => `${path} is not JSON`,
    ValidationError: ({ issues }) =>
      `Bad config: ${issues.map((issue) => issue.message).join("; ")}`,
    Unreachable: ({ message }) => message,
    Refused: ({ message }) => message,
    TimeoutError: () => "The service took too long",
    AbortError: () => "Cancelled",
  }));
  if (flag === "--verbose") console.error(report(stock));
  process.exitCode = 1;
}
