// Reads the manual, in the repository or in an installed package.
// @ts-nocheck: A script imports this file, but tests have no types.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";

const CODE_BLOCK = /^```(.*)\n([^]*?)^```$/gm;

/** The paths of its pages from `folder`, with forward slashes as in a link. */
export function pagesOf(folder) {
  const inner = ["docs", "skills"].filter((top) =>
    existsSync(join(folder, top))
  ).flatMap((top) =>
    readdirSync(join(folder, top), { recursive: true, encoding: "utf8" })
      .map((name) => `${top}/${name.replaceAll(sep, "/")}`)
  );
  return [...readdirSync(folder), ...inner].filter((name) =>
    name.endsWith(".md")
  ).sort();
}

/** The code blocks of a page. `kind` is what follows the opening fence. */
export function blocksOf(path) {
  return [...readFileSync(path, "utf8").matchAll(CODE_BLOCK)].map((
    [, kind, code],
  ) => ({ kind, code }));
}

function proseOf(path) {
  return readFileSync(path, "utf8").replace(CODE_BLOCK, "");
}

/** As GitHub, npm and JSR make them of the headings. */
function anchorsOf(path) {
  return [...proseOf(path).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")
  );
}

/** Each link to a file or a heading that is not there. Links to the web are not followed. */
export function brokenLinks(folder) {
  return pagesOf(folder).flatMap((page) => {
    const path = join(folder, page);
    const links = [...proseOf(path).matchAll(/\]\(([^)]+)\)/g)].map((
      [, link],
    ) => link);
    return links.filter((link) => {
      if (link.startsWith("https://")) return false;
      const [file, anchor] = link.split("#");
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) ||
        anchor && !anchorsOf(target).includes(anchor);
    }).map((link) => `${page}: ${link}`);
  });
}
