// Module hooks that give Node 20 the import map and TypeScript.
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { transform } from "esbuild";

const mapUrl = new URL("./import_map.json", import.meta.url);
const { imports } = JSON.parse(await readFile(mapUrl, "utf8"));

export function resolve(specifier, context, next) {
  const mapped = imports[specifier];
  return next(mapped ? new URL(mapped, mapUrl).href : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const path = fileURLToPath(url);
  const { code } = await transform(await readFile(path, "utf8"), {
    loader: "ts",
    target: "node20",
    sourcemap: "inline",
    sourcefile: url,
  });
  return { format: "module", source: code, shortCircuit: true };
}
