// Each declaration's hover must read as the comment above it, and every function
// that the package exports must be called here. Unions are the hard case, since
// the compiler likes to name one after the helper type that made it.
import * as f from "../../mod.ts";
import { coin, maybe, num, text } from "./_given.ts";

declare function either(): f.Result<boolean, "a" | "b">;
declare function later(): Promise<f.Result<boolean, "a" | "b">>;
declare function flag(): Promise<boolean>;
declare function cause(): "a" | "b";
declare function flags(): AsyncIterable<boolean>;
declare function schema(): f.StandardSchema<boolean>;
declare function chain(): f.AsyncResult<boolean, "a" | "b">;
declare function signal(): AbortSignal;
declare function perhaps(): f.Option<boolean>;

// Result<string, NotFound>
export const mapped = num.map(String);
// Result<number, "a">
export const inferred = (coin ? f.ok(1) : f.err("a")).context("n");
// Result<string, NotFound | Denied>
export const chained = num.andThen(() => text);
// Result<[number, string], NotFound | Denied>
export const tuple = f.collect([num, text]);
// Result<{ num: number; }, NotFound>
export const record = f.collect({ num });
// Result<number, NotFound>
export const block = f.tryBlock(function* () {
  return f.ok(yield* num);
});
// Promise<Result<number, TimeoutError>>
export const limited = f.withTimeout(() => 1, 5);
// AsyncResult<number, NotFound>
export const started = f.asyncResult(num);
// Option<string>
export const option = f.some(1).map(String);
// Ok<boolean>
export const okValue = f.ok(coin);
// Err<"a" | "b">
export const errValue = f.err(cause());
// boolean
export const isResult = f.isResult(1);
// None
export const none = f.none();
// None
export const noneWith = f.noneWith("why");
// boolean
export const isOption = f.isOption(1);
// Option<"a" | "b">
export const nullable = f.fromNullable(coin ? cause() : null);
// Option<boolean>
export const toOption = f.toOption(either());
// Option<"a" | "b">
export const errToOption = f.errToOption(either());
// Option<Result<boolean, "a" | "b">>
export const transposed = f.transposeResult(either().map(perhaps));
// boolean
export const optionExpect = f.optionExpect(perhaps(), "m");
// boolean
export const resultExpect = f.resultExpect(either(), "m");
// boolean
export const unwrapOption = f.myUnwrapOption(perhaps());
// boolean
export const unwrapResult = f.myUnwrapResult(either());
// () => never
export const panics = () => f.panic("m");
// boolean
export const isPanic = f.isPanic(1);
// PanicHook | undefined
export const hook = f.setPanicHook(undefined);
// void
export const tracks = f.trackOrigins(false);
// { notes: string[]; origin: SourceLocation | undefined; }
export const trace = f.traceOf(maybe);
// string
export const report = f.report(num);
// NamedError<"Gone"> & Readonly<{ id: number; }>
export const defined =
  new (f.defineError("Gone", (fields: { id: number }) => `${fields.id}`))({
    id: 1,
  });
// string | number
export const matched = f.matchError(cause(), { a: () => 1, b: () => "text" });
// Result<boolean, "a" | "b">
export const attempted = f.attempt(() => coin, cause);
// Promise<Result<boolean, "a" | "b">>
export const attemptedAsync = f.attemptAsync(flag, cause);
// Promise<Result<boolean, unknown>>
export const attemptedPromise = f.attemptAsync(flag());
// (this: unknown, n: number) => Result<boolean, "a" | "b">
export const attemptFn = f.attemptFn((n: number) => n > 0, cause);
// (this: unknown) => Promise<Result<boolean, "a" | "b">>
export const attemptAsyncFn = f.attemptAsyncFn(flag, cause);
// Result<boolean, ValidationError>
export const validated = f.validate(schema(), 1);
// Promise<Result<boolean, ValidationError>>
export const validatedAsync = f.validateAsync(schema(), 1);
// Promise<Result<boolean, "a" | "b">>
export const asyncBlock = f.tryBlock(async function* () {
  return f.ok(yield* await later());
});
// (this: unknown) => Result<boolean, "a" | "b">
export const tryFn = f.tryFn(function* () {
  return f.ok(yield* either());
});
// AsyncResult<boolean, never>
export const fromOk = f.asyncResult(f.ok(coin));
// AsyncResult<boolean, "a" | "b">
export const fromLater = f.asyncResult(later());
// AsyncResult<boolean, "a" | "b">
export const chainMap = chain().map(flag);
// AsyncResult<boolean, "a" | "b">
export const chainMapErr = chain().mapErr(cause);
// AsyncResult<boolean, "a" | "b">
export const chainAndThen = chain().andThen(later);
// AsyncResult<boolean, "a" | "b">
export const chainOrElse = chain().orElse(later);
// AsyncResult<boolean, "a" | "b">
export const chainFlatten = chain().map(either).flatten();
// Promise<boolean | "a" | "b">
export const chainMatch = chain().match({ ok: flag, err: cause });
// Promise<boolean | "a" | "b">
export const chainFallback = chain().unwrapOrElse(cause);
// Result<boolean[], "a" | "b">
export const collected = f.collect([either(), either()].slice());
// Result<[boolean, number], ("a" | "b" | NotFound)[]>
export const everyError = f.collectErrors([either(), num]);
// Option<[boolean, number]>
export const everySome = f.collectSome([perhaps(), maybe]);
// [values: (number | boolean)[], errors: ("a" | "b" | NotFound)[]]
export const parted = f.partition([either(), num]);
// Result<number | boolean, ("a" | "b" | NotFound)[]>
export const first = f.firstOk([either(), num]);
// Promise<Result<boolean, TimeoutError | AbortError>>
export const limitedUnion = f.withTimeout(flag, signal());
// AbortSignal
export const deadline = f.deadlineSignal(5);
// Promise<Result<boolean, "a" | "b" | TimeoutError>>
export const retried = f.retry(later, { timeout: 5 });
// Promise<Result<boolean, "a" | "b">>
export const retriedSync = f.retry(either);
// Promise<Result<[boolean, boolean], "a" | "b" | TimeoutError | AbortError>>
export const joined = f.tryJoin([later, either], { signal: signal() });
// Promise<Result<boolean, ("a" | "b")[]>>
export const any = f.tryAny([later, either]);
// Promise<Result<boolean[], "a" | "b">>
export const each = f.tryMap([1], later);
// AsyncGenerator<Result<boolean, TimeoutError>, void, undefined>
export const idle = f.withIdleTimeout(flags(), 5);
// AsyncGenerator<Result<boolean, { name: "Unreadable"; }>, void, undefined>
export const read = f.attemptEach(flags(), () => ({ name: "Unreadable" }));
// Plain & { "made of"?: object | Result<boolean, "a" | "b"> | undefined; }
export const plain = f.toPlain(either());
// Result<Result<boolean, "a" | "b">, TypeError>
export const restored = f.fromPlain(f.toPlain(either()));
// Result<Result<{ id: number; }[], Error & { readonly name: "ValidationError"; readonly issues: { readonly message: string; readonly path: PropertyKey[]; }[]; cause?: unknown; }>, TypeError>
export const restoredError = f.fromPlain(
  f.toPlain(f.attempt(() => [{ id: 1 }], () => new f.ValidationError([]))),
);
// Result<Result<unknown, unknown> | Option<unknown>, TypeError>
export const stored = f.fromPlain(JSON.parse("") as unknown);
// AsyncResult<boolean, never>
export const okAsync = f.okAsync(coin);
// AsyncResult<never, "a" | "b">
export const errAsync = f.errAsync(cause());
// AsyncResult<boolean, "a" | "b">
export const fromPromise = f.fromPromise(flag(), cause);
// Promise<Result<boolean, "a" | "b">>
export const rolledBack = f.withRollback((guard) => guard(later)());
// Error & { readonly notes: readonly string[]; }
export const logged = f.toError(num);
// AsyncGenerator<Result<boolean, "a" | "b">, void, undefined>
export const streamed = f.streamMap(flags, later, { concurrency: 2 });
// Promise<Result<boolean, "a" | "b" | "c">>
export const scoped = f.tryScope((_: f.Scope<"c">) => later());
// Promise<Result<boolean, "a" | "b" | TimeoutError>>
export const tryTimeout = f.tryTimeout(later, 5);
// AsyncResult<boolean, "a" | "b">
export const chainedBlock = f.asyncBlock(async function* () {
  return f.ok(yield* chain());
});
