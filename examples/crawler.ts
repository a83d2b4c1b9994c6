// Crawls a site with `tryScope`, and shows its progress on one line. The argument is
// the first page. Without one, it crawls a small site of its own.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import process from "node:process";
import {
  attemptAsync,
  deadlineSignal,
  defineError,
  err,
  ok,
  type Scope,
  tryFn,
  tryScope,
} from "../mod.ts";

class FetchError extends defineError(
  "FetchError",
  (f: { url: string; why: string }) => `Cannot fetch ${f.url}: ${f.why}`,
) {}

/** The links of a page that stay on its site. */
const linksOf = tryFn(async function* (url: string, signal: AbortSignal) {
  const { status, html } = yield* await attemptAsync(async () => {
    const response = await fetch(url, { signal });
    return { status: response.status, html: await response.text() };
  }, (cause) => new FetchError({ url, why: "no answer", cause }));
  if (status !== 200) {
    return err(new FetchError({ url, why: `status ${status}` }));
  }

  const links = [...html.matchAll(/href="([^"#]+)/g)]
    .filter(([, href]) => URL.canParse(href!, url))
    .map(([, href]) => new URL(href!, url));
  return ok(
    links.filter((link) => link.origin === new URL(url).origin).map(String),
  );
});

function showProgress(done: number, found: number): void {
  const line = `${done} of ${found} pages`;
  // A terminal can write over the line. A log gets a line for each page.
  process.stderr.write(process.stderr.isTTY ? `\r${line}` : `${line}\n`);
}

function crawl(start: string) {
  return tryScope((scope: Scope<FetchError>) => {
    const found = new Set<string>();
    let done = 0;
    function visit(url: string): void {
      if (found.has(url)) return;
      found.add(url);
      scope.spawn(async (signal) =>
        (await linksOf(url, signal)).map((links) => {
          links.forEach(visit);
          showProgress(++done, found.size);
        })
      );
    }
    visit(start);
    return ok(found);
  }, { concurrency: 8, signal: deadlineSignal(60_000) });
}

/** Each of its 31 pages links to the first, and most to two more. */
const site = createServer((request, response) => {
  const page = Number(request.url!.slice(1));
  const links = [1, 2 * page, 2 * page + 1].filter((other) => other < 32);
  response.end(
    links.map((other) => `<a href="/${other}">${other}</a>`).join(""),
  );
});

async function openSite(): Promise<string> {
  await once(site.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(site.address() as AddressInfo).port}/1`;
}

const pages = await crawl(process.argv[2] ?? await openSite());
if (process.stderr.isTTY) process.stderr.write("\n");
console.log(pages.ok ? `Found ${pages.value.size} pages` : pages.error.message);
process.exitCode = pages.ok ? 0 : 1;
site.close();
site.closeAllConnections();
