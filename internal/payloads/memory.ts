// What one call of `toPlain` or `toError` has found out about the objects in its payload.
//
// A payload may be wide, deep, shared or cyclic, so no question is asked twice of the same
// object. Each map is made when it is first needed, since most payloads need few of them.
import type { PlainNode } from "../../plain_types.ts";

/** For each object that a search has reached, whether it is or holds what was looked for. */
export type Answers = Map<object, boolean>;

/** The answers of each search. */
export interface Searches {
  holdsFunctionOrInstance?: Answers;
  holdsMoreThanData?: Answers;
  holdsHeaders?: Answers;
  holdsCredentials?: Answers;
  holdsSecretOrFailure?: Answers;
  holdsResultOrUrl?: Answers;
  holdsNewError?: Answers;
  /** Only its keys count. They are the objects that errors' own fields reach. */
  reachedByOwnFields?: Answers;
}

/** Whether an object has `headers`. A request also has a `method` and a `url`. */
export type Sighting = "request" | "headers" | "nothing";

export interface Memory extends Searches {
  /** How many entries of a Map or a Set are searched. */
  readonly maxEntries: number;

  /** What was seen in or below each object. The index is the number of levels looked at. */
  sightings?: Map<object, Sighting>[];
  /** The same for objects inside an instance of a class, where errors are looked into too. */
  sightingsInInstances?: Map<object, Sighting>[];
  /** The masked copy of each record of headers. */
  maskedHeaders?: Map<object, object>;
  /** The masked copy of each object that leads to such a record. */
  maskedHolders?: Map<object, object>;
  /** How many levels each object has. */
  heights?: Map<object, number>;

  // The keys of these three are the conversions that `plain/survey.ts` makes.
  /** The node of each array or object that is a payload or an error's field. */
  valueNodes?: Map<object, PlainNode>;
  /** The node of each part of those. */
  innerNodes?: Map<object, PlainNode>;
  /** The plain copy of each, for a node's `value`. */
  plainCopies?: Map<object, object>;
}
