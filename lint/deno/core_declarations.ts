// The declarations of @fallible/core, as `scripts/carry_core.mjs` writes them.
// deno-fmt-ignore-file
export const CORE_DECLARATIONS: Record<string, string> = {
  "async_result.d.ts": `import type { AsyncResult } from "./async_result_types.ts";
import type { Anything, Expecting, Outcome, Resolved } from "./inference_types.ts";
import type { AnyError, ErrOf, OkArgs, OkOf, Result, Tagged, TagHint } from "./result_types.ts";
export declare function asyncResult<R extends Result<unknown, unknown>, Given extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>> = never, Trigger = unknown>(result: R | PromiseLike<R> | Given): AsyncResult<OkOf<R> | OkOf<Resolved<Given>>, ErrOf<R> | ErrOf<Resolved<Given>>> & Expecting<PromiseLike<R>, Trigger> & Expecting<PromiseLike<Given>, Trigger>;
export declare function okAsync<T = void, Args extends unknown[] = unknown[]>(...args: OkArgs<T, Args>): AsyncResult<Args extends [] ? void : T, never>;
export declare function errAsync<E = void>(this: void extends E ? unknown : never): AsyncResult<never, void>;
export declare function errAsync<E extends Tagged>(error: E | TagHint): AsyncResult<never, E>;
export declare function errAsync<E>(error: E): AsyncResult<never, E>;
export declare function fromPromise<T, E extends AnyError = unknown, Given extends PromiseLike<Anything> | (() => Anything) = never, Mapped = never>(promise: PromiseLike<T> | (() => T | PromiseLike<T>) | Given, mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped): AsyncResult<T | Outcome<Given>, E | Resolved<Mapped>>;
`,
  "async_result_types.d.ts": `import type { Expecting, Promised, Resolved } from "./inference_types.ts";
import type { AnyError, Err, ErrOf, OkOf, Result } from "./result_types.ts";
export interface AsyncResult<T, E> extends Promise<Result<T, E>> {
    [Symbol.asyncIterator](): {
        next(): Promise<IteratorResult<Err<E>, T>>;
    };
    map<U, Returned = never>(fn: (value: T) => U | PromiseLike<U> | Returned): AsyncResult<U | Resolved<Returned>, E>;
    mapErr<F extends AnyError, Returned = never>(fn: (error: E) => F | PromiseLike<F> | Returned): AsyncResult<T, F | Resolved<Returned>>;
    andThen<N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>, Trigger = unknown>(fn: (value: T) => N | Promised<N>): AsyncResult<OkOf<Awaited<N>>, E | ErrOf<Awaited<N>>> & Expecting<N, Trigger>;
    orElse<N extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>, Trigger = unknown>(fn: (error: E) => N | Promised<N>): AsyncResult<T | OkOf<Awaited<N>>, ErrOf<Awaited<N>>> & Expecting<N, Trigger>;
    inspect(fn: (value: T) => unknown): AsyncResult<T, E>;
    inspectErr(fn: (error: E) => unknown): AsyncResult<T, E>;
    context(note: string | ((error: E) => string | PromiseLike<string>)): AsyncResult<T, E>;
    flatten<R extends Result<unknown, unknown>, F>(this: AsyncResult<R, F>): AsyncResult<OkOf<R>, F | ErrOf<R>>;
    finally(fn?: (() => unknown) | null): AsyncResult<T, E>;
    catch: Promise<Result<T, E>>["catch"];
    match<A, B, OkReturned = never, ErrReturned = never>(handlers: {
        ok: (value: T) => A | PromiseLike<A> | OkReturned;
        err: (error: E) => B | PromiseLike<B> | ErrReturned;
    }): Promise<A | B | Resolved<OkReturned> | Resolved<ErrReturned>>;
    unwrap(): Promise<T>;
    unwrapErr(): Promise<E>;
    unwrapOrThrow(): Promise<T>;
    unwrapOr(fallback: T): Promise<T>;
    unwrapOr<D>(fallback: D | PromiseLike<D>): Promise<T | D>;
    unwrapOrElse<D = T, Returned = never>(fn: (error: E) => D | PromiseLike<D> | Returned): Promise<T | D | Resolved<Returned>>;
    expect(message: string | ((error: E) => string | PromiseLike<string>)): Promise<T>;
    expect(message: TemplateStringsArray, ...values: unknown[]): Promise<T>;
    expectErr(message: string | ((value: T) => string | PromiseLike<string>)): Promise<E>;
    expectErr(message: TemplateStringsArray, ...values: unknown[]): Promise<E>;
}
`,
  "attempt.d.ts": `import type { Anything, Outcome, Resolved } from "./inference_types.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";
export type SyncFn<T, Then> = (() => T | T & {
    then: Then;
}) & ([Then] extends [undefined] ? unknown : "use attemptAsync for a function that returns a promise");
export declare function attempt<T, E extends AnyError = unknown, Then = undefined>(fn: SyncFn<T, Then>, mapError?: (thrown: unknown) => E | TagHint): Result<T, E>;
export declare function attemptAsync<T, E extends AnyError = unknown, Given extends PromiseLike<Anything> | (() => Anything) = never, Mapped = never>(task: PromiseLike<T> | (() => T | PromiseLike<T>) | Given, mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped): Promise<Result<T | Outcome<Given>, E | Resolved<Mapped>>>;
`,
  "attempt_each.d.ts": `import type { Resolved } from "./inference_types.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";
import type { ItemSource } from "./waiting_types.ts";
export declare function attemptEach<T, E extends AnyError = unknown, Mapped = never>(source: ItemSource<T>, mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped): AsyncGenerator<Result<T, E | Resolved<Mapped>>, void, undefined>;
`,
  "attempt_fn.d.ts": `import type { Resolved } from "./inference_types.ts";
import type { AnyError, Result, TagHint } from "./result_types.ts";
export declare function attemptFn<This, Args extends unknown[], T, E extends AnyError = unknown, Then = undefined>(this: [Then] extends [undefined] ? unknown : "use attemptAsyncFn for a function that returns a promise", fn: (this: This, ...args: Args) => T | {
    then: Then;
}, mapError?: (thrown: unknown) => E | TagHint): (this: This, ...args: Args) => Result<T, E>;
export declare function attemptAsyncFn<This, Args extends unknown[], Returned, E extends AnyError = unknown, Mapped = never>(fn: (this: This, ...args: Args) => Returned, mapError?: (thrown: unknown) => E | TagHint | PromiseLike<E> | Mapped): (this: This, ...args: Args) => Promise<Result<Resolved<Returned>, E | Resolved<Mapped>>>;
`,
  "collect.d.ts": `import type { Option, SomeOf } from "./option_types.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
export type ItemOf<C> = C extends Iterable<infer Item> ? Item : C[keyof C];
export type Collection<C, Item> = readonly Item[] | [] | Iterable<Item> | Record<keyof C, Item>;
export type OkValues<C> = C extends readonly unknown[] ? {
    -readonly [K in keyof C]: OkOf<C[K]>;
} : C extends Iterable<infer R> ? OkOf<R>[] : {
    -readonly [K in keyof C]: OkOf<C[K]>;
};
export type SomeValues<C> = C extends readonly unknown[] ? {
    -readonly [K in keyof C]: SomeOf<C[K]>;
} : C extends Iterable<infer O> ? SomeOf<O>[] : {
    -readonly [K in keyof C]: SomeOf<C[K]>;
};
export declare function collect<C extends Collection<C, Result<unknown, unknown>>>(results: C): Result<OkValues<C>, ErrOf<ItemOf<C>>>;
export declare function collectErrors<C extends Collection<C, Result<unknown, unknown>>>(results: C): Result<OkValues<C>, ErrOf<ItemOf<C>>[]>;
export declare function collectSome<C extends Collection<C, Option<unknown>>>(options: C): Option<SomeValues<C>>;
export declare function partition<C extends Collection<C, Result<unknown, unknown>>>(results: C): [values: OkOf<ItemOf<C>>[], errors: ErrOf<ItemOf<C>>[]];
export declare function firstOk<C extends Collection<C, Result<unknown, unknown>>>(results: C): Result<OkOf<ItemOf<C>>, ErrOf<ItemOf<C>>[]>;
`,
  "define_error.d.ts": `import type { Hint } from "./inference_types.ts";
export interface NamedError<Name extends string> extends Error {
    readonly name: Name;
}
export type ReservedField = Hint<"a field cannot be called name, message or stack">;
export type FieldsWithoutNameMessageOrStack = object & {
    name?: ReservedField;
    message?: ReservedField;
    stack?: ReservedField;
};
export type ErrorClass<Name extends string, Fields = Record<never, never>> = new (...args: Partial<Fields> extends Fields ? [fields?: Fields & {
    cause?: unknown;
}] : [fields: Fields & {
    cause?: unknown;
}]) => NamedError<Name> & Readonly<Fields>;
export type MessageConstructor<Name extends string, Fields, Text> = [
    Text
] extends [never] ? Partial<Fields> extends Fields ? new (message: (string & {
    cause?: undefined;
}) | undefined, options?: {
    cause?: unknown;
}) => NamedError<Name> & Readonly<Fields> : unknown : unknown;
export declare function defineError<Name extends string, Fields extends FieldsWithoutNameMessageOrStack = Record<never, never>, Text extends string = never>(name: Name, message?: string | ((fields: Fields) => string | Text)): MessageConstructor<Name, Fields, Text> & ErrorClass<Name, Fields>;
`,
  "expect.d.ts": `import type { Option, SomeOf } from "./option_types.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
export declare function optionExpect<O extends Option<unknown>>(option: O, message: string | (() => string)): SomeOf<O>;
export declare function resultExpect<R extends Result<unknown, unknown>>(result: R, message: string | ((error: ErrOf<R>) => string)): OkOf<R>;
`,
  "from_plain.d.ts": `import type { Anything } from "./inference_types.ts";
import type { Option } from "./option_types.ts";
import type { RestoredVariant } from "./restored_types.ts";
import type { Result } from "./result_types.ts";
export declare function fromPlain<R extends object = Result<unknown, unknown> | Option<unknown>>(data: {
    "made of"?: R | object;
} | Anything): Result<RestoredVariant<R>, TypeError>;
`,
  "idle_timeout.d.ts": `import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { Result } from "./result_types.ts";
import type { StreamSource } from "./waiting_types.ts";
export interface IdleTimeoutOptions<Signal extends AbortSignal | undefined = AbortSignal | undefined> {
    signal?: Signal | undefined;
    firstTimeout?: number | undefined;
}
export declare function withIdleTimeout<T, Signal extends AbortSignal | undefined = undefined>(source: StreamSource<T>, ms: number, options?: IdleTimeoutOptions<Signal>): AsyncGenerator<Result<T, TimeoutError | (Signal extends AbortSignal ? AbortError : never)>, void, undefined>;
`,
  "inference_types.d.ts": `export type Resolved<P> = P extends {
    then(onValue: infer F, ...rest: never[]): unknown;
} ? ArgumentOf<F> : P;
export type Hint<Text extends string> = {
    readonly [Key in Text]: never;
};
export type ArgumentOf<F> = F extends (value: infer T) => unknown ? T : never;
export type Outcome<Given> = Given extends (...args: never[]) => infer Returned ? Resolved<Returned> : Given extends {
    then(onValue: infer F, ...rest: never[]): unknown;
} ? ArgumentOf<F> : never;
export type Anything = NonNullable<unknown> | null | undefined | void;
export type Expecting<Shape, Trigger = Shape> = [Trigger] extends [unknown] ? unknown : Shape;
export type Promised<P> = P extends PromiseLike<infer T> ? T : never;
`,
  "internal/base/variant_guards.d.ts": `import type { Option } from "../../option_types.ts";
import type { Result } from "../../result_types.ts";
export declare function isResult(value: unknown): value is Result<unknown, unknown>;
export declare function isOption(value: unknown): value is Option<unknown>;
`,
  "internal/limits/stop_errors.d.ts": `export declare class TimeoutError extends Error {
    readonly name = "TimeoutError";
    readonly ms: number | undefined;
    constructor(message?: string, options?: {
        ms?: number | undefined;
        cause?: unknown;
    });
}
export declare class AbortError extends Error {
    readonly name = "AbortError";
}
export type StopError = TimeoutError | AbortError;
export declare function asTimeout(signal: AbortSignal): AbortSignal;
export declare function stopError(limit: number | AbortSignal | undefined, aborted?: AbortSignal): StopError;
export declare function isFromSignal(error: StopError): boolean;
export declare function abortWith(controller: AbortController, reason: unknown, onAborted?: () => void): void;
export declare function abortLike(controller: AbortController, aborted: AbortSignal): void;
export declare function isTheAbort(thrown: unknown, reason: unknown): boolean;
`,
  "internal/panics/failure_trace.d.ts": `import type { SourceLocation } from "../../location_types.ts";
import type { Entry } from "../text/stack_frames.ts";
export type Notes = readonly [newest: string, older: Notes, failure?: unknown] | undefined;
export interface Note {
    readonly text: string;
    readonly failure?: unknown;
}
export interface Trace {
    readonly notes?: Notes;
    readonly origin?: SourceLocation | undefined;
    readonly reason?: string | undefined;
}
export declare let traceOrigin: ((entry: Entry) => Trace) | undefined;
export declare function setOriginTracer(tracer: typeof traceOrigin): void;
export declare function readTrace(failure: object): Trace | undefined;
export declare function extendTrace(trace: Trace | undefined, note: unknown, failure?: unknown): Trace;
export declare function listNotes(trace?: Trace): string[];
export declare function readNotes(subject: unknown): Note[];
export declare function notesAsArray(notes: Notes): Note[];
`,
  "internal/panics/panic_class.d.ts": `import type { SourceLocation } from "../../location_types.ts";
import { type Entry } from "../text/stack_frames.ts";
import type { Trace } from "./failure_trace.ts";
export declare class Panic extends Error {
    readonly name = "Panic";
    readonly notes: readonly string[];
    readonly origin: SourceLocation | undefined;
    readonly location: SourceLocation | undefined;
    constructor(message: string, options?: {
        cause?: unknown;
    });
}
export declare function noteLines(notes: readonly string[]): string[];
export declare function placeLines(places: Partial<Panic>): string[];
export declare function raise(entry: Entry, headline: string, options?: {
    cause?: unknown;
}, notes?: readonly string[], { origin, notes: linked }?: Trace): Panic;
`,
  "internal/text/stack_frames.d.ts": `import type { SourceLocation } from "../../location_types.ts";
export type Entry = object;
export declare function parseFrame(frame?: string): SourceLocation | undefined;
export declare function isProgramFrame(line: string): boolean;
export declare function framesBelow(entry: Entry): string[];
export declare function locationOf(frames: string[]): SourceLocation | undefined;
export declare function withoutStack<E extends Error>(make: () => E): E;
export declare function withShortStack<E extends Error>(make: () => E): E;
export declare function restackSync(error: Error, entry: Entry): void;
export declare function restack(error: Error, entry: Entry): void;
export declare function captureSomeFrames(error: Error, entry: Entry): void;
export declare function cutBrowserStack(error: Error, entry: Entry): void;
export declare function isAsyncFrame(frame: string): boolean;
export declare function functionNameOf(frame: string): string;
export declare function framesOf({ stack, message }: Error): string[];
export declare function frameText(frame: string): string;
`,
  "location_types.d.ts": `export interface SourceLocation {
    readonly file: string;
    readonly line: number;
    readonly column: number;
}
`,
  "match_error.d.ts": `import type { Anything, Expecting } from "./inference_types.ts";
export type ErrorName<E, Key extends PropertyKey = "name"> = E extends string ? LiteralTag<E> : E extends {
    readonly [K in Key]: infer N;
} ? LiteralTag<N> : never;
export type AsText<N> = N extends number ? \`\${N}\` : N;
export type LiteralTag<N> = [N] extends [string | number] ? string extends N ? never : number extends N ? never : AsText<N> : never;
export type ErrorNamed<E, Name, Key extends PropertyKey = "name"> = E extends unknown ? Name extends ErrorName<E, Key> ? E : never : never;
export type ErrorsBesides<E, Names, Key extends PropertyKey = "name"> = E extends unknown ? [ErrorName<E, Key>] extends [never] ? E : [ErrorName<E, Key>] extends [Names] ? never : E : never;
export type UntaggedErrors<E, Key extends PropertyKey> = ErrorsBesides<E, ErrorName<E, Key>, Key>;
export type WithTag<E, Name, Key extends PropertyKey> = E extends string ? Name : Key extends infer Known extends PropertyKey ? E & {
    [K in Known]: Name;
} : never;
export type ErrorHandlers<E, Keys extends PropertyKey, Key extends PropertyKey = "name", Answer = unknown> = {
    [K in Keys | RequiredHandlers<E, Keys, Key>]: K extends "_" ? (error: ErrorsBesides<E, AsText<Keys>, Key>) => Answer : AsText<K> extends ErrorName<E, Key> ? (error: ErrorNamed<E, AsText<K>, Key>) => Answer : [UntaggedErrors<E, Key>] extends [never] ? never : (error: WithTag<UntaggedErrors<E, Key>, K, Key>) => Answer;
};
export type RequiredHandlers<E, Keys, Key extends PropertyKey = "name"> = "_" extends Keys ? never : [UntaggedErrors<E, Key>] extends [never] ? ErrorName<E, Key> : \`_, since an error's \${Key & string} is not a literal type (see defineError)\`;
export declare function matchError<E, Keys extends PropertyKey, Handlers, Key extends PropertyKey = "name", Wanted = never, Trigger = unknown>(error: E, handlers: Handlers & ErrorHandlers<E, Keys, Key, Wanted | undefined | ([Wanted] extends [never] ? unknown : Anything)>, key?: Key): (Handlers[keyof Handlers] extends infer F ? F extends (error: never) => infer R ? R : never : never) & Expecting<Wanted, Trigger>;
`,
  "mod.d.ts": `export * from "./result.ts";
export * from "./option.ts";
export * from "./panic.ts";
export * from "./panic_hook.ts";
export * from "./expect.ts";
export * from "./my_unwrap.ts";
export * from "./trace.ts";
export * from "./report.ts";
export * from "./define_error.ts";
export * from "./match_error.ts";
export * from "./attempt.ts";
export * from "./attempt_fn.ts";
export * from "./attempt_each.ts";
export * from "./validate.ts";
export * from "./with_rollback.ts";
export * from "./to_error.ts";
export * from "./try_block.ts";
export * from "./async_result.ts";
export * from "./collect.ts";
export * from "./timeout.ts";
export * from "./retry.ts";
export * from "./try_join.ts";
export * from "./try_any.ts";
export * from "./try_map.ts";
export * from "./stream_map.ts";
export * from "./try_scope.ts";
export * from "./idle_timeout.ts";
export * from "./to_plain.ts";
export * from "./from_plain.ts";
export type * from "./result_types.ts";
export type * from "./option_types.ts";
export type * from "./async_result_types.ts";
export type * from "./location_types.ts";
export type * from "./waiting_types.ts";
export type * from "./plain_types.ts";
export type * from "./restored_types.ts";
export type * from "./schema_types.ts";
export type * from "./inference_types.ts";
`,
  "my_unwrap.d.ts": `import type { Option, SomeOf } from "./option_types.ts";
import type { OkOf, Result } from "./result_types.ts";
export declare function myUnwrapOption<O extends Option<unknown>>(option: O): SomeOf<O>;
export declare function myUnwrapResult<R extends Result<unknown, unknown>>(result: R): OkOf<R>;
`,
  "option.d.ts": `import type { None, Option, Some, SomeOf } from "./option_types.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
export { isOption } from "./internal/base/variant_guards.ts";
export declare function some<T>(value: T): Some<T>;
export declare function none(): None;
export declare function noneWith(reason: string): None;
export declare function fromNullable<T>(value: T): Option<T & NonNullable<unknown>>;
export declare function toOption<R extends Result<unknown, unknown>>(result: R): Option<OkOf<R>>;
export declare function errToOption<R extends Result<unknown, unknown>>(result: R): Option<ErrOf<R>>;
export declare function transposeResult<R extends Result<Option<unknown>, unknown>>(result: R): Option<Result<SomeOf<OkOf<R>>, ErrOf<R>>>;
`,
  "option_types.d.ts": `import type { AnyError, ErrOf, OkOf, Result, Tagged, TagHint } from "./result_types.ts";
export type Option<T> = Some<T> | None;
export interface Some<T> extends OptionMethods {
    readonly some: true;
    readonly value: T;
}
export interface None extends OptionMethods {
    readonly some: false;
}
export type SomeOf<O> = O extends {
    readonly some: true;
    readonly value: infer T;
} ? T : never;
export interface OptionMethods {
    isSome(): this is {
        readonly some: true;
    };
    isNone(): this is {
        readonly some: false;
    };
    isSomeAnd<O>(this: O, fn: (value: SomeOf<O>) => unknown): boolean;
    isNoneOr<O>(this: O, fn: (value: SomeOf<O>) => unknown): boolean;
    map<O, U>(this: O, fn: (value: SomeOf<O>) => U): Option<U>;
    mapOr<O, D, U>(this: O, fallback: D, fn: (value: SomeOf<O>) => U): D | U;
    mapOrElse<O, D, U>(this: O, fallback: () => D, fn: (value: SomeOf<O>) => U): D | U;
    inspect<O>(this: O, fn: (value: SomeOf<O>) => unknown): Option<SomeOf<O>>;
    filter<O, U extends SomeOf<O>>(this: O, fn: (value: SomeOf<O>) => value is U): Option<U>;
    filter<O>(this: O, fn: (value: SomeOf<O>) => unknown): Option<SomeOf<O>>;
    flatten<O extends Option<Option<unknown>>>(this: O): Option<SomeOf<SomeOf<O>>>;
    iter<O>(this: O): IterableIterator<SomeOf<O>>;
    and<N extends Option<unknown>>(other: N): Option<SomeOf<N>>;
    andThen<O, N extends Option<unknown>>(this: O, fn: (value: SomeOf<O>) => N): Option<SomeOf<N>>;
    or<O, N extends Option<unknown>>(this: O, other: N): Option<SomeOf<O> | SomeOf<N>>;
    orElse<O, N extends Option<unknown>>(this: O, fn: () => N): Option<SomeOf<O> | SomeOf<N>>;
    xor<O, N extends Option<unknown>>(this: O, other: N): Option<SomeOf<O> | SomeOf<N>>;
    zip<O, N extends Option<unknown>>(this: O, other: N): Option<[SomeOf<O>, SomeOf<N>]>;
    unzip<A = never, B = never>(this: Option<readonly [A, B]>): [Option<A>, Option<B>];
    okOr<O, E extends Tagged>(this: O, error: E | TagHint): Result<SomeOf<O>, E>;
    okOr<O, E>(this: O, error: E): Result<SomeOf<O>, E>;
    okOrElse<O, E extends AnyError>(this: O, fn: () => E | TagHint): Result<SomeOf<O>, E>;
    transpose<O extends Option<Result<unknown, unknown>>>(this: O): Result<Option<OkOf<SomeOf<O>>>, ErrOf<SomeOf<O>>>;
    unwrap<O>(this: O): SomeOf<O>;
    unwrapOr<O>(this: O, fallback: SomeOf<O>): SomeOf<O>;
    unwrapOr<O, D>(this: O, fallback: D): SomeOf<O> | D;
    unwrapOrElse<O, D = SomeOf<O>>(this: O, fn: () => D): SomeOf<O> | D;
    expect<O>(this: O, message: string | (() => string)): SomeOf<O>;
    expect<O>(this: O, message: TemplateStringsArray, ...values: unknown[]): SomeOf<O>;
    match<O, A, B>(this: O, handlers: {
        some: (value: SomeOf<O>) => A;
        none: () => B;
    }): A | B;
    context<O>(this: O, note: string | (() => string)): Option<SomeOf<O>>;
    toNullable<O>(this: O): SomeOf<O> | null;
    toUndefined<O>(this: O): SomeOf<O> | undefined;
    toString(): string;
}
`,
  "panic.d.ts": `import { Panic } from "./internal/panics/panic_class.ts";
export { Panic };
export declare function panic(message: string, options?: {
    cause?: unknown;
}): never;
export declare function isPanic(value: unknown): value is Panic;
`,
  "panic_hook.d.ts": `import type { Panic } from "./internal/panics/panic_class.ts";
export type PanicHook = (panic: Panic) => unknown;
export declare function setPanicHook(hook: PanicHook | undefined): PanicHook | undefined;
`,
  "plain_types.d.ts": `export type Plain = {
    fallible: 1;
} & PlainVariant;
export type PlainVariant = {
    kind: "Ok" | "Err" | "Some";
    payload: PlainNode;
} | {
    kind: "None";
};
export interface PlainError {
    kind: "Error";
    name: string;
    message: string;
    fields: Record<string, PlainNode>;
}
export type PlainValue = {
    kind: "Value";
    value: unknown;
    inside?: [key: string, node: PlainNode][];
};
export type PlainNode = PlainVariant | PlainError | {
    kind: "List";
    items: PlainNode[];
} | {
    kind: "Undefined";
} | PlainValue;
`,
  "report.d.ts": `export interface ReportOptions {
    stacks?: boolean | undefined;
}
export declare function report(failure: unknown, options?: ReportOptions): string;
export declare function report(failure: unknown): string;
`,
  "restored_types.d.ts": `import type { None, Option, Some, SomeOf } from "./option_types.ts";
import type { Err, ErrOf, Ok, OkOf, Result } from "./result_types.ts";
export type RestoredVariant<R, Results = Extract<R, {
    readonly ok: boolean;
}>, Options = Extract<R, {
    readonly some: boolean;
}>, Streamed = StreamedResult<R>> = R extends {
    readonly ok: boolean;
} ? boolean extends FlagOf<Results> ? Result<Restored<OkOf<Results>>, Restored<ErrOf<Results>>> : RestoredMember<R> : R extends {
    readonly some: boolean;
} ? boolean extends FlagOf<Options> ? Option<Restored<SomeOf<Options>>> : RestoredMember<R> : [Results | Options | Streamed] extends [never] ? Result<unknown, unknown> | Option<unknown> : Streamed;
export type FlagOf<R> = R extends {
    readonly ok: infer Flag;
} | {
    readonly some: infer Flag;
} ? Flag : never;
export type StreamedResult<R> = R extends {
    [Symbol.asyncIterator](): {
        next(): Promise<IteratorResult<unknown, infer T>>;
    };
} ? Result<Restored<T>, unknown> : never;
export type RestoredMember<R> = R extends {
    readonly ok: true;
    readonly value: infer T;
} ? Ok<Restored<T>> : R extends {
    readonly ok: false;
    readonly error: infer E;
} ? Err<Restored<E>> : R extends {
    readonly some: true;
    readonly value: infer T;
} ? Some<Restored<T>> : None;
export type Restored<T> = unknown extends T ? T : T extends string | number | boolean | bigint | symbol | null | undefined | void ? T : T extends Result<unknown, unknown> | Option<unknown> ? RestoredMember<T> : T extends readonly unknown[] ? RestoredArray<T> : T extends Error ? "stack" extends keyof T ? RestoredError<T> : RestoredObject<T> : RestoredObject<T>;
export type RestoredArray<T extends readonly unknown[]> = T[number][] extends T ? T extends unknown[] ? Restored<T[number]>[] : readonly Restored<T[number]>[] : {
    [K in keyof T]: Restored<T[K]>;
};
export type RestoredObject<T> = T extends (...args: never[]) => unknown ? T : [MethodKeys<T>] extends [never] ? {
    [K in keyof T]: Restored<T[K]>;
} : T;
export type RestoredError<E extends Error> = E["name"] extends "TimeoutError" | "AbortError" ? [Exclude<keyof E, keyof Error | "ms">] extends [never] ? E : ErrorData<E> : [Exclude<keyof E, keyof Error>] extends [never] ? string extends E["name"] ? Error : ErrorData<E> : ErrorData<E>;
export type ErrorData<E> = E extends unknown ? Error & {
    [K in keyof E as Exclude<K, MethodKeys<E> | symbol | "message" | "stack">]: Restored<E[K]>;
} : never;
export type MethodKeys<T> = {
    [K in keyof T]-?: unknown extends T[K] ? never : [T[K]] extends [never] ? never : T[K] extends (...args: never[]) => unknown ? K : never;
}[keyof T];
`,
  "result.d.ts": `import type { Err, Ok, OkArgs, Tagged, TagHint } from "./result_types.ts";
export { isResult } from "./internal/base/variant_guards.ts";
export declare function ok<T = void, Args extends unknown[] = unknown[]>(...args: OkArgs<T, Args>): Ok<Args extends [] ? void : T>;
export declare function err<E = void>(this: void extends E ? unknown : never): Err<void>;
export declare function err<E extends Tagged>(error: E | TagHint): Err<E>;
export declare function err<E>(error: E): Err<E>;
`,
  "result_types.d.ts": `import type { Hint } from "./inference_types.ts";
export type Result<T, E> = Ok<T> | Err<E>;
export interface Ok<T> extends ResultMethods {
    readonly ok: true;
    readonly value: T;
    [Symbol.iterator](): Iterator<never, T, unknown>;
    [Symbol.asyncIterator](): {
        next(): Promise<IteratorResult<never, T>>;
    };
}
export interface Err<E> extends ResultMethods {
    readonly ok: false;
    readonly error: E;
    [Symbol.iterator](): Iterator<Err<E>, never, unknown>;
    [Symbol.asyncIterator](): {
        next(): Promise<IteratorResult<Err<E>, never>>;
    };
}
export type OkOf<R> = R extends {
    readonly ok: true;
    readonly value: infer T;
} ? T : R extends PromiseLike<infer Settled> ? OkOf<Settled> : never;
export type ErrOf<R> = R extends {
    readonly ok: false;
    readonly error: infer E;
} ? E : R extends PromiseLike<infer Settled> ? ErrOf<Settled> : never;
export type OkArgs<T, Args> = [value: T] | (Args extends [] ? Args : Args extends never ? [value: T, ...ignored: unknown[]] : never);
export type Tag = "" | (string & Record<never, never>);
export type Tagged = Tag | {
    readonly name: Tag;
} | {
    readonly type: Tag;
};
export type AnyError = Tagged | NonNullable<unknown> | null | undefined | void;
export type TagHint = Tagged & {
    "not a value": never;
};
export type StepHint<Payload = never> = [Payload] extends [never] ? Hint<"return a Result, or use asyncResult for an async step"> : never;
export interface ResultMethods {
    isOk(): this is {
        readonly ok: true;
    };
    isErr(): this is {
        readonly ok: false;
    };
    isOkAnd<R>(this: R, fn: (value: OkOf<R>) => unknown): boolean;
    isErrAnd<R>(this: R, fn: (error: ErrOf<R>) => unknown): boolean;
    map<R, U>(this: R, fn: (value: OkOf<R>) => U): Result<U, ErrOf<R>>;
    mapErr<R, F extends AnyError>(this: R, fn: (error: ErrOf<R>) => F | TagHint): Result<OkOf<R>, F>;
    mapOr<R, D, U>(this: R, fallback: D, fn: (value: OkOf<R>) => U): D | U;
    mapOrElse<R, D, U>(this: R, fallback: (error: ErrOf<R>) => D, fn: (value: OkOf<R>) => U): D | U;
    inspect<R>(this: R, fn: (value: OkOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;
    inspectErr<R>(this: R, fn: (error: ErrOf<R>) => unknown): Result<OkOf<R>, ErrOf<R>>;
    flatten<R extends Result<Result<unknown, unknown>, unknown>>(this: R): Result<OkOf<OkOf<R>>, ErrOf<R> | ErrOf<OkOf<R>>>;
    iter<R>(this: R): IterableIterator<OkOf<R>>;
    and<R, N extends Result<unknown, unknown>>(this: R, other: N): Result<OkOf<N>, ErrOf<R> | ErrOf<N>>;
    andThen<R, U = never, F = never>(this: R, fn: (value: OkOf<R>) => Result<U, F> | StepHint<U | F>): Result<U, ErrOf<R> | F>;
    andThen<R, N extends Result<unknown, unknown> | StepHint>(this: R, fn: (value: OkOf<R>) => N): Result<OkOf<N>, ErrOf<R> | ErrOf<N>>;
    or<R, N extends Result<unknown, unknown>>(this: R, other: N): Result<OkOf<R> | OkOf<N>, ErrOf<N>>;
    orElse<R, U = never, F = never>(this: R, fn: (error: ErrOf<R>) => Result<U, F> | StepHint<U | F>): Result<OkOf<R> | U, F>;
    orElse<R, N extends Result<unknown, unknown> | StepHint>(this: R, fn: (error: ErrOf<R>) => N): Result<OkOf<R> | OkOf<N>, ErrOf<N>>;
    unwrap<R>(this: R): OkOf<R>;
    unwrapErr<R>(this: R): ErrOf<R>;
    unwrapOr<R>(this: R, fallback: OkOf<R>): OkOf<R>;
    unwrapOr<R, D>(this: R, fallback: D): OkOf<R> | D;
    unwrapOrElse<R, D = OkOf<R>>(this: R, fn: (error: ErrOf<R>) => D): OkOf<R> | D;
    expect<R>(this: R, message: string | ((error: ErrOf<R>) => string)): OkOf<R>;
    expect<R>(this: R, message: TemplateStringsArray, ...values: unknown[]): OkOf<R>;
    expectErr<R>(this: R, message: string | ((value: OkOf<R>) => string)): ErrOf<R>;
    expectErr<R>(this: R, message: TemplateStringsArray, ...values: unknown[]): ErrOf<R>;
    match<R, A, B>(this: R, handlers: {
        ok: (value: OkOf<R>) => A;
        err: (error: ErrOf<R>) => B;
    }): A | B;
    context<R>(this: R, note: string | ((error: ErrOf<R>) => string)): Result<OkOf<R>, ErrOf<R>>;
    unwrapOrThrow<R>(this: R): OkOf<R>;
    intoOk<R extends Result<unknown, never>>(this: R): OkOf<R>;
    toString(): string;
}
`,
  "retry.d.ts": `import type { Resolved } from "./inference_types.ts";
import { type AbortError, type TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { CleanupOptions } from "./waiting_types.ts";
export type AttemptError<E, Timeout> = E | (Timeout extends number ? TimeoutError : never);
export interface RetryOptions<E = unknown, Timeout extends number | undefined = number | undefined, Signal extends AbortSignal | undefined = AbortSignal | undefined, T = unknown> extends CleanupOptions<Result<T, E>> {
    attempts?: number | undefined;
    timeout?: Timeout | undefined;
    delay?: number | ((attempt: number, error: AttemptError<E, Timeout>) => number | null | undefined | PromiseLike<number | null | undefined>) | undefined;
    when?: ((error: AttemptError<E, Timeout>, attempt: number) => boolean | PromiseLike<boolean>) | undefined;
    onRetry?: ((error: AttemptError<E, Timeout>, attempt: number, delay: number) => unknown) | undefined;
    signal?: Signal | undefined;
}
export declare function retry<R extends Result<unknown, unknown> = Result<any, any>, Timeout extends number | undefined = undefined, Signal extends AbortSignal | undefined = undefined, Returned extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>> = never>(task: (signal: AbortSignal, attempt: number) => R | PromiseLike<R> | Returned, options?: RetryOptions<ErrOf<R> | ErrOf<Resolved<Returned>>, Timeout, Signal, OkOf<R> | OkOf<Resolved<Returned>>>): Promise<Result<OkOf<R> | OkOf<Resolved<Returned>>, ErrOf<R> | ErrOf<Resolved<Returned>> | (Timeout extends number ? TimeoutError : never) | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>>;
`,
  "schema_types.d.ts": `export interface StandardSchema<Output = unknown> {
    readonly "~standard": {
        readonly version: 1;
        readonly validate: (value: unknown) => SchemaAnswer<Output> | PromiseLike<SchemaAnswer<Output>>;
        readonly types?: {
            readonly output: Output;
        } | undefined;
    };
}
export type SchemaAnswer<Output> = {
    readonly value: Output;
    readonly issues?: undefined;
} | {
    readonly issues: readonly SchemaIssue[];
};
export interface SchemaIssue {
    readonly message: string;
    readonly path?: readonly unknown[] | undefined;
}
`,
  "stream_map.d.ts": `import type { Resolved } from "./inference_types.ts";
import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { ItemSource, JoinOptions } from "./waiting_types.ts";
export interface StreamMapOptions<Signal extends AbortSignal | undefined = AbortSignal | undefined, T = unknown, E = unknown> extends JoinOptions<Signal, T, E> {
    concurrency: number;
    ordered?: boolean | undefined;
}
export declare function streamMap<Item, Returned extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>, Signal extends AbortSignal | undefined = undefined>(items: ItemSource<Item>, fn: (item: Item, signal: AbortSignal, index: number) => Returned, options: StreamMapOptions<Signal, OkOf<Resolved<Returned>>, ErrOf<Resolved<Returned>>>): AsyncGenerator<Result<OkOf<Resolved<Returned>>, ErrOf<Resolved<Returned>> | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>, void, undefined>;
`,
  "timeout.d.ts": `import type { Anything, Outcome } from "./inference_types.ts";
import { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { CleanupOptions, Task } from "./waiting_types.ts";
export { AbortError, TimeoutError };
export interface TimeoutOptions<T> extends CleanupOptions<T> {
    signal?: AbortSignal | undefined;
}
export declare function withTimeout<T, Given extends Task<Anything> = never>(task: Task<T> | Given, ms: number, options?: TimeoutOptions<T | Outcome<Given>> & {
    signal?: undefined;
}): Promise<Result<T | Outcome<Given>, TimeoutError>>;
export declare function withTimeout<T, Given extends Task<Anything> = never>(task: Task<T> | Given, limit: number | AbortSignal, options?: TimeoutOptions<T | Outcome<Given>>): Promise<Result<T | Outcome<Given>, TimeoutError | AbortError>>;
export declare function tryTimeout<R extends Result<unknown, unknown> = Result<any, any>, Given extends Task<Result<unknown, unknown>> = never>(task: Task<R> | Given, ms: number, options?: TimeoutOptions<R | Outcome<Given>> & {
    signal?: undefined;
}): Promise<Result<OkOf<R> | OkOf<Outcome<Given>>, ErrOf<R> | ErrOf<Outcome<Given>> | TimeoutError>>;
export declare function tryTimeout<R extends Result<unknown, unknown> = Result<any, any>, Given extends Task<Result<unknown, unknown>> = never>(task: Task<R> | Given, limit: number | AbortSignal, options?: TimeoutOptions<R | Outcome<Given>>): Promise<Result<OkOf<R> | OkOf<Outcome<Given>>, ErrOf<R> | ErrOf<Outcome<Given>> | TimeoutError | AbortError>>;
export declare function deadlineSignal(deadline: number | Date): AbortSignal;
`,
  "to_error.d.ts": `export declare function toError(failure: unknown): Error & {
    readonly notes: readonly string[];
};
`,
  "to_plain.d.ts": `import type { Option } from "./option_types.ts";
import type { Plain } from "./plain_types.ts";
import type { Result } from "./result_types.ts";
export declare function toPlain<R extends Result<unknown, unknown> | Option<unknown>>(value: R): Plain & {
    "made of"?: R | object;
};
`,
  "trace.d.ts": `import type { SourceLocation } from "./location_types.ts";
import type { Option } from "./option_types.ts";
import type { Result } from "./result_types.ts";
export declare function trackOrigins(enabled: boolean): void;
export declare function traceOf(failure: Result<unknown, unknown> | Option<unknown>): {
    notes: string[];
    origin: SourceLocation | undefined;
};
`,
  "try_any.d.ts": `import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { AnyTaskResult, JoinOptions, JoinTasks } from "./waiting_types.ts";
export declare function tryAny<Tasks extends JoinTasks<Tasks>, Signal extends AbortSignal | undefined = undefined>(tasks: Tasks, options?: JoinOptions<Signal, OkOf<AnyTaskResult<Tasks>>, ErrOf<AnyTaskResult<Tasks>>>): Promise<Result<OkOf<AnyTaskResult<Tasks>>, ErrOf<AnyTaskResult<Tasks>>[] | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>>;
`,
  "try_block.d.ts": `import type { AsyncResult } from "./async_result_types.ts";
import type { Hint } from "./inference_types.ts";
import type { Err, ErrOf, OkOf, Result } from "./result_types.ts";
export declare function tryBlock<Y extends Err<unknown>, R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">>(body: (this: undefined) => Generator<Y, R, unknown>): Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
export declare function tryBlock<Y extends Err<unknown>, R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">>(body: (this: undefined) => AsyncGenerator<Y, R, unknown>): Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
export declare function asyncBlock<T = never, E = never, Y extends Err<unknown> = never, R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)"> = never>(body: (this: undefined) => AsyncGenerator<Y | Err<E>, R | Result<T, E>, unknown>): AsyncResult<T | OkOf<R>, E | ErrOf<Y> | ErrOf<R>>;
export declare function tryFn<This, Args extends unknown[], Y extends Err<unknown>, R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">>(body: (this: This, ...args: Args) => Generator<Y, R, unknown>): (this: This, ...args: Args) => Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>;
export declare function tryFn<This, Args extends unknown[], Y extends Err<unknown>, R extends Result<unknown, unknown> | Hint<"end the block with return ok(…)">>(body: (this: This, ...args: Args) => AsyncGenerator<Y, R, unknown>): (this: This, ...args: Args) => Promise<Result<OkOf<R>, ErrOf<Y> | ErrOf<R>>>;
`,
  "try_join.d.ts": `import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { AnyTaskResult, JoinOptions, JoinTasks, TaskResult } from "./waiting_types.ts";
export declare function tryJoin<Tasks extends JoinTasks<Tasks>, Signal extends AbortSignal | undefined = undefined>(tasks: Tasks, options?: JoinOptions<Signal, OkOf<AnyTaskResult<Tasks>>, ErrOf<AnyTaskResult<Tasks>>>): Promise<Result<{
    -readonly [K in keyof Tasks]: OkOf<TaskResult<Tasks[K]>>;
}, ErrOf<AnyTaskResult<Tasks>> | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>>;
`,
  "try_map.d.ts": `import type { Resolved } from "./inference_types.ts";
import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { ItemSource, JoinOptions } from "./waiting_types.ts";
export declare function tryMap<Item, Returned extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>, Signal extends AbortSignal | undefined = undefined>(items: ItemSource<Item>, fn: (item: Item, signal: AbortSignal, index: number) => Returned, options?: JoinOptions<Signal, OkOf<Resolved<Returned>>, ErrOf<Resolved<Returned>>>): Promise<Result<OkOf<Resolved<Returned>>[], ErrOf<Resolved<Returned>> | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>>;
`,
  "try_scope.d.ts": `import type { Resolved } from "./inference_types.ts";
import type { AbortError, TimeoutError } from "./internal/limits/stop_errors.ts";
import type { ErrOf, OkOf, Result } from "./result_types.ts";
import type { JoinOptions, Scope } from "./waiting_types.ts";
export declare function tryScope<Returned extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>, E = unknown, Signal extends AbortSignal | undefined = undefined>(body: (scope: Scope<E>) => Returned, options?: JoinOptions<Signal>): Promise<Result<OkOf<Resolved<Returned>>, ErrOf<Resolved<Returned>> | E | (Signal extends AbortSignal ? TimeoutError | AbortError : never)>>;
`,
  "validate.d.ts": `import type { Result } from "./result_types.ts";
import type { StandardSchema } from "./schema_types.ts";
export interface ValidationIssue {
    readonly message: string;
    readonly path: PropertyKey[];
}
export declare class ValidationError extends Error {
    readonly name = "ValidationError";
    readonly issues: ValidationIssue[];
    constructor(issues: ValidationIssue[], options?: {
        cause?: unknown;
    });
}
export declare function validate<Output>(schema: StandardSchema<Output>, input: unknown): Result<Output, ValidationError>;
export declare function validateAsync<Output>(schema: StandardSchema<Output>, input: unknown): Promise<Result<Output, ValidationError>>;
`,
  "waiting_types.d.ts": `import type { Result } from "./result_types.ts";
export type Task<T> = PromiseLike<T> | ((signal: AbortSignal) => T | PromiseLike<T>);
export interface CleanupOptions<T = unknown> {
    grace?: number | undefined;
    keepSignal?: boolean | undefined;
    onLate?: ((outcome: Result<T, unknown>) => unknown) | undefined;
}
export type JoinTask = (signal: AbortSignal) => Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>;
export type JoinTasks<Tasks> = readonly JoinTask[] | [] | Record<string, JoinTask> | Record<keyof Tasks, JoinTask>;
export type TaskResult<F> = F extends (signal: AbortSignal) => infer R ? Awaited<R> : never;
export type AnyTaskResult<Tasks> = TaskResult<Tasks extends readonly unknown[] ? Tasks[number] : Tasks[keyof Tasks]>;
export interface JoinOptions<Signal extends AbortSignal | undefined = AbortSignal | undefined, T = unknown, E = unknown> extends CleanupOptions<Result<T, E>> {
    signal?: Signal | undefined;
    concurrency?: number | undefined;
}
export interface Scope<E = unknown> {
    readonly signal: AbortSignal;
    readonly spawn: (task: (signal: AbortSignal) => Result<unknown, E> | PromiseLike<Result<unknown, E>>) => void;
}
export type ItemStream<T> = AsyncIterable<T> | WebStream<T>;
export type ItemSource<T> = Iterable<T> | ItemStream<T> | ((signal: AbortSignal) => Iterable<T> | ItemStream<T> | PromiseLike<Iterable<T> | ItemStream<T>>);
export type StreamSource<T> = ItemStream<T> | ((signal: AbortSignal) => ItemStream<T> | PromiseLike<ItemStream<T>>);
export interface WebStream<T> {
    getReader(): unknown;
    pipeTo(destination: {
        getWriter(): {
            write(item?: T): unknown;
        };
    }): unknown;
}
`,
  "with_rollback.d.ts": `import type { Err, Result } from "./result_types.ts";
export type RollbackOnErr = <This, Args extends unknown[], R extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>>(work: (this: This, ...args: Args) => R) => (this: This, ...args: Args) => R;
export declare function withRollback<R extends Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>>(run: (rollbackOnErr: RollbackOnErr) => R): R;
export declare function withRollback<T>(run: (rollbackOnErr: RollbackOnErr) => T): T extends PromiseLike<infer Value> ? Promise<Value | Err<unknown>> : T | Err<unknown>;
`,
};
