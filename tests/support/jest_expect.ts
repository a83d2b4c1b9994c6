import type * as jest from "expect";
import { createRequire } from "node:module";
import { runtime } from "./runtime.ts";

// Bun finds nothing in this package's ES module wrapper.
export const { expect }: typeof jest = runtime === "bun"
  ? createRequire(import.meta.url)("expect")
  : await import("expect");
