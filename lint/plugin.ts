/**
 * The plugin for `deno lint` and oxlint. Its rule `fallible/must-use` reports a Result
 * that is ignored, with a type checker of its own.
 *
 * @module
 */
import { type HostRule, rule } from "./plugin/rule.ts";

export type { HostContext, HostRule } from "./plugin/rule.ts";

/** A plugin as both linters take it. */
export interface HostPlugin {
  /** Deno reads the name here. */
  name: "fallible";
  /** oxlint reads it here. */
  meta: { name: "fallible" };
  /** Its one rule. */
  rules: { "must-use": HostRule };
}

/** The plugin, for `lint.plugins` in `deno.json` or `jsPlugins` in `.oxlintrc.json`. */
const plugin: HostPlugin = {
  name: "fallible",
  meta: { name: "fallible" },
  rules: { "must-use": rule },
};

export default plugin;
