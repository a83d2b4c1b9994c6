// Finds the scripts in a Vue, Svelte or Astro component, and names the modules that they make.
import { isComponentFile } from "../projects/files.ts";

/** The code of one `<script>`, or Astro's front matter. */
export interface Block {
  /** The made-up path of the module that the block is a part of. No import leads there. */
  readonly module: string;
  readonly text: string;
}

/** A comment is matched too, so that a script inside one is passed over. */
const SCRIPT =
  /<!--[^]*?-->|<script(\s(?:"[^"]*"|'[^']*'|[^>"'])*)?(?<!\/)>([^]*?)<\/script\s*>/g;
const FRONT_MATTER = /^\s*---([^]*?\n)---/;

export function modulePathOf(
  file: string,
  { index = 0, isTsx = false },
): string {
  return `${file}.script${index}.${isTsx ? "tsx" : "ts"}`;
}

/** The component that `path` is a module of, if any. */
export function componentOf(path: string): string | undefined {
  const file = /^(.*)\.script\d+\.tsx?$/.exec(path)?.[1];
  return file && isComponentFile(file) ? file : undefined;
}

/** In Vue and Svelte, the blocks see each other's names. In Astro, each stands alone. */
export function blocksOf(component: string, source: string): Block[] {
  const scripts = [...source.matchAll(SCRIPT)]
    .map(([, attributes = "", text]) => ({ attributes, text }))
    .filter(({ attributes, text }) =>
      text !== undefined && !/type=\S*json/.test(attributes)
    );
  const texts = scripts.map(({ text }) => text!);
  if (component.endsWith(".astro")) {
    return [...FRONT_MATTER.exec(source)?.slice(1) ?? [], ...texts]
      .map((text, index) => ({
        module: modulePathOf(component, { index }),
        text,
      }));
  }
  const isTsx = scripts.some(({ attributes }) =>
    /lang=["']?[jt]sx/.test(attributes)
  );
  return texts.map((text) => ({
    module: modulePathOf(component, { isTsx }),
    text,
  }));
}

/** The text of the module at `path`. The last line keeps its names from being global. */
export function moduleTextOf(path: string, blocks: Block[]): string {
  return joined(path, blocks) + "export {};";
}

/** Where the block that follows `blocks` starts in the module at `path`. */
export function offsetAfter(path: string, blocks: Block[]): number {
  return joined(path, blocks).length;
}

function joined(path: string, blocks: Block[]): string {
  return blocks.filter(({ module }) => module === path).map(({ text }) =>
    `${text}\n;\n`
  ).join("");
}
