// What the two commands have in common: their arguments, and how they start and end.
import { realpathSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isCompilerDeath } from "../compilers/native.ts";
import { VERSION } from "../version.ts";
import { CannotCheck } from "../projects/project.ts";

export interface Command {
  readonly usage: string;
  /** The options that stand alone. */
  readonly flags: string[];
  /** The options that take a value, and the values of each. */
  readonly choices: Record<string, string[]>;
}

export interface Arguments {
  readonly paths: string[];
  /** A flag has the empty string as its value. */
  readonly options: Map<string, string>;
}

/** Whether the module of `meta` was started as a program, and not imported. */
export function isMain(meta: { url: string; main?: boolean }): boolean {
  if (meta.main !== undefined) return meta.main;
  // Node 20 has no `main`, and npm starts a command through a link.
  try {
    return realpathSync(process.argv[1]!) ===
      realpathSync(fileURLToPath(meta.url));
  } catch {
    return false;
  }
}

/** Prints the usage or the version if that was asked for, and tells whether it was. */
export function printsInfo(args: string[], { usage }: Command): boolean {
  const asks = (...names: string[]) =>
    names.some((name) => args.includes(name));
  if (asks("--help", "-h")) console.log(usage);
  else if (asks("--version", "-v")) console.log(VERSION);
  else return false;
  return true;
}

export function parseArguments(
  args: string[],
  { usage, flags, choices }: Command,
): Arguments {
  const takingValues = Object.keys(choices).map((
    name,
  ) => [name.slice("--".length), { type: "string" as const }]);
  // The parser is not strict, so that a wrong option gets our message and the usage.
  const { positionals, tokens } = parseArgs({
    args,
    options: Object.fromEntries(takingValues),
    strict: false,
    tokens: true,
  });
  const options = new Map<string, string>();
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { rawName, value = "", index } = token;
    const allowed = choices[rawName];
    if (allowed && !allowed.includes(value)) {
      throw new CannotCheck(
        `${rawName} takes ${allowed.join(", ")}, and not "${value}"`,
      );
    }
    if (!allowed && !flags.includes(args[index]!)) {
      throw new CannotCheck(`there is no option ${args[index]}\n\n${usage}`);
    }
    options.set(rawName, value);
  }
  return { paths: positionals, options };
}

/** What to print for `thrown`: the message of an expected failure, and the whole error for a bug. */
export function failureText(thrown: unknown): unknown {
  if (isCompilerDeath(thrown)) {
    return `the process of the TypeScript compiler has died: ${thrown.message}`;
  }
  return thrown instanceof CannotCheck ? thrown.message : thrown;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Prints each warning once, and knows whether there was one. */
export class Warnings {
  readonly #seen = new Set<string>();

  get isEmpty(): boolean {
    return this.#seen.size === 0;
  }

  readonly warn = (text: string): void => {
    if (!this.#seen.has(text)) console.error(`Warning: ${text}`);
    this.#seen.add(text);
  };
}
