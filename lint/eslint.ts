/**
 * The ESLint plugin. Its rule `must-use` reports a Result that is ignored.
 *
 * @module
 */
import { type Rule, rule } from "./eslint/rule.ts";
import { VERSION } from "./version.ts";

export type { Position, Rule, RuleContext } from "./eslint/rule.ts";

/** A flat-config plugin. */
export interface Plugin {
  /** Its name, and the version by which ESLint knows when its cache is stale. */
  meta: { name: string; version: string };
  /** Its one rule. */
  rules: { "must-use": Rule };
  /** `recommended` turns the rule on for TypeScript files, as `fallible/must-use`. */
  configs: {
    recommended: {
      name: string;
      files: string[];
      plugins: { fallible: Pick<Plugin, "meta" | "rules"> };
      rules: { "fallible/must-use": "error" };
    };
  };
}

/** The plugin, for `eslint.config.js`. */
const plugin: Plugin = {
  meta: { name: "@fallible/lint", version: VERSION },
  rules: { "must-use": rule },
  configs: {
    recommended: {
      name: "fallible/recommended",
      files: ["**/*.ts", "**/*.tsx", "**/*.mts", "**/*.cts"],
      // A getter, since ESLint refuses two different objects under one name.
      get plugins() {
        return { fallible: plugin };
      },
      rules: { "fallible/must-use": "error" },
    },
  },
};

export default plugin;
