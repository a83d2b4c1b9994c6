// Describes an `AggregateError` with no message, such as Node's for a refused
// connection, by its members' messages.
import { quietly } from "../base/quietly.ts";
import { isError } from "../base/value_kinds.ts";
import { safeLine } from "./safe_text.ts";

/** We name only the first few members, and look at a bounded number to find them. */
const MAX_NAMED = 3;
const MAX_SEARCHED = 100;

/**
 * The messages of the first few Errors in `errors` on one line, or `""` if there are
 * none. `levels` limits how deep we follow nested aggregates, which may form a cycle.
 */
export function messagesOfMembers(error: Error, levels = 3): string {
  return quietly(() => {
    const { errors } = error as AggregateError;
    if (levels === 0 || !Array.isArray(errors)) return "";
    const members = errors.slice(0, MAX_SEARCHED).filter(isError);
    const messages = members.slice(0, MAX_NAMED).map((member) =>
      safeLine(
        `${
          member.message || messagesOfMembers(member, levels - 1) || member.name
        }`,
      )
    );
    return messages.join("; ") + (members.length > MAX_NAMED ? "; …" : "");
  }) ?? "";
}
