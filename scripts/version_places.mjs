// Where the version stands. Each pattern matches the version alone.

const IN_MANIFEST = /(?<="name": "@fallible\/\w+",\s+"version": ")[^"]+/g;

export const PLACES = {
  "deno.json": IN_MANIFEST,
  "package.json": IN_MANIFEST,
  "package-lock.json": IN_MANIFEST,
  "lint/deno.json": IN_MANIFEST,
  "lint/package.json": IN_MANIFEST,
  "lint/package-lock.json": IN_MANIFEST,
  "lint/version.ts": /(?<=VERSION = ")[^"]+/g,
};
