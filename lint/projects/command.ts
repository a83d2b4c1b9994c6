// What the two commands have in common: their arguments, and how they start and end.
import { realpathSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { VERSION } from "../checks/version.ts";
import { CannotCheck } from "./project.ts";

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
  const paths: string[] = [];
  const options = new Map<string, string>();
  const left = [...args];
  for (let arg = left.shift(); arg !== undefined; arg = left.shift()) {
    const [name, attached] = arg.split("=", 2) as [string, string?];
    if (arg === "--") paths.push(...left.splice(0));
    else if (!arg.startsWith("-")) paths.push(arg);
    else if (flags.includes(arg)) options.set(arg, "");
    else if (Object.hasOwn(choices, name)) {
      const value = attached ?? left.shift() ?? "";
      if (!choices[name]!.includes(value)) {
        throw new CannotCheck(
          `${name} takes ${choices[name]!.join(", ")}, and not "${value}"`,
        );
      }
      options.set(name, value);
    } else throw new CannotCheck(`there is no option ${arg}\n\n${usage}`);
  }
  return { paths, options };
}

/** What to print of a throw: the message of an expected one, and all of a bug. */
export function reasonOf(thrown: unknown): unknown {
  return thrown instanceof CannotCheck ? thrown.message : thrown;
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
