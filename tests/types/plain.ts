import {
  type AbortError,
  err,
  fromPlain,
  ok,
  type Option,
  type Plain,
  report,
  type Result,
  type TimeoutError,
  toPlain,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { maybe, type NotFound, num } from "./_given.ts";

type Opened<R> = Result<R, TypeError>;
type Untyped = Opened<Result<unknown, unknown> | Option<unknown>>;
type Json = string | null | Json[] | { [key: string]: Json };
interface Tree {
  at: Date;
  children: readonly Tree[];
  pair: [number, Option<string>?];
}
declare class HttpError extends Error {
  override readonly name: "HttpError";
  readonly status: number;
  isRetryable(): boolean;
}
declare const failed: Result<Json, HttpError | TimeoutError>;
declare const all: Result<Tree, { name: "Db"; causes: HttpError[] }>;
declare const stopped: Result<void, TimeoutError | AbortError | TypeError>;
declare const stored: Plain;

typeOf(fromPlain(toPlain(num))).is<Opened<Result<number, NotFound>>>();
typeOf(fromPlain(toPlain(maybe))).is<Opened<Option<number>>>();
typeOf(fromPlain(toPlain(num.map(() => maybe)))).is<
  Opened<Result<Option<number>, NotFound>>
>();
typeOf(fromPlain(toPlain(stopped))).is<Opened<typeof stopped>>();
export const tree: Tree = fromPlain(toPlain(all)).unwrap().unwrap();
export const json: Json = fromPlain(toPlain(failed)).unwrap().unwrap();

const error = fromPlain(toPlain(failed)).unwrap().unwrapErr();
if (error.name === "HttpError") {
  typeOf(error.status).is<number>();
  // @ts-expect-error: methods do not come back
  error.isRetryable();
} else typeOf(error).is<TimeoutError>();
// @ts-expect-error: nor do they inside an array
fromPlain(toPlain(all)).unwrap().unwrapErr().causes[0]!.isRetryable();

typeOf(fromPlain(stored)).is<Untyped>();
typeOf(fromPlain(JSON.parse(""))).is<Untyped>();
typeOf(fromPlain(stored as unknown)).is<Untyped>();
typeOf(fromPlain({ fallible: 1, kind: "None" })).is<Untyped>();
typeOf([stored].map(fromPlain)).is<Untyped[]>();
export const written: Plain[] = [num, maybe].map(toPlain);
export let reused = toPlain(ok(1));
reused = toPlain(err("x"));
reused = stored;

export function roundTrip<T, E>(result: Result<T, E>): Untyped {
  return fromPlain(toPlain(result));
}

typeOf([error].map(report)).is<string[]>();
typeOf(Promise.reject().catch(report)).is<Promise<string>>();
typeOf(report(error, { stacks: true })).is<string>();
