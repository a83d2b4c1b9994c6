// The types that the functions which wait for tasks have in common.
import type { Result } from "./result_types.ts";

/** Work to wait for. Only the function form can be cancelled. */
export type Task<T> =
  | PromiseLike<T>
  | ((signal: AbortSignal) => T | PromiseLike<T>);

/** Options for tasks that were aborted or have finished. `T` is what a task gives. */
export interface CleanupOptions<T = unknown> {
  /**
   * The most ms to wait for aborted tasks to settle, those of nested calls included,
   * before the call gives the result that it had decided on. 0 by default. A signal
   * that aborts ends it. If a clean-up throws or the grace runs out, the call's `Err` gains a note.
   */
  grace?: number | undefined;
  /**
   * Makes a finished task's signal still abort with the call's `signal`. Set it
   * when a task gives a response whose body is yet to be read.
   */
  keepSignal?: boolean | undefined;
  /**
   * Gets the outcome of each task that settles after it was aborted, so that a
   * late connection can be closed. What it throws is an uncaught exception.
   */
  onLate?: ((outcome: Result<T, unknown>) => unknown) | undefined;
}

/** One of the tasks of `tryJoin` or `tryAny`. */
export type JoinTask = (
  signal: AbortSignal,
) => Result<unknown, unknown> | PromiseLike<Result<unknown, unknown>>;

/**
 * What `Tasks` must be to hold only {@linkcode JoinTask}s.
 *
 * @ignore
 */
export type JoinTasks<Tasks> =
  | readonly JoinTask[]
  | []
  | Record<string, JoinTask>
  | Record<keyof Tasks, JoinTask>;

/**
 * The Result that a {@linkcode JoinTask} gives in the end.
 *
 * @ignore
 */
export type TaskResult<F> = F extends (signal: AbortSignal) => infer R
  ? Awaited<R>
  : never;

/**
 * The Result that any one of `Tasks` gives in the end.
 *
 * @ignore
 */
export type AnyTaskResult<Tasks> = TaskResult<
  Tasks extends readonly unknown[] ? Tasks[number] : Tasks[keyof Tasks]
>;

/**
 * Options for `tryJoin`, `tryAny`, `tryMap` and `tryScope`. `Signal` records whether one was
 * given, and the tasks give a `Result<T, E>`.
 */
export interface JoinOptions<
  Signal extends AbortSignal | undefined = AbortSignal | undefined,
  T = unknown,
  E = unknown,
> extends CleanupOptions<Result<T, E>> {
  /**
   * Aborts the running tasks and starts no more. A task that has finished no longer
   * hears it, unless `keepSignal` is set.
   */
  signal?: Signal | undefined;
  /** The most tasks to run at a time. By default, all of them. */
  concurrency?: number | undefined;
}

/** What the body of `tryScope` is given. Its tasks may fail with an `E`. */
export interface Scope<E = unknown> {
  /** The body's own signal. It aborts if the call ends early, unless it was the body that failed. */
  readonly signal: AbortSignal;
  /**
   * Adds a task, which starts later, in its turn and in the async context of this call. After the scope has failed this does
   * nothing, and after it has succeeded it throws a `TypeError`.
   */
  readonly spawn: (
    task: (
      signal: AbortSignal,
    ) => Result<unknown, E> | PromiseLike<Result<unknown, E>>,
  ) => void;
}

/** An async iterable, such as a Node stream, or a `ReadableStream`. */
export type ItemStream<T> = AsyncIterable<T> | WebStream<T>;

/** The items for `tryMap` or `streamMap`, or a function that opens them with a signal. */
export type ItemSource<T> =
  | Iterable<T>
  | ItemStream<T>
  | ((
    signal: AbortSignal,
  ) => Iterable<T> | ItemStream<T> | PromiseLike<Iterable<T> | ItemStream<T>>);

/** A stream, or a function that opens one and stops it when `signal` aborts. */
export type StreamSource<T> =
  | ItemStream<T>
  | ((signal: AbortSignal) => ItemStream<T> | PromiseLike<ItemStream<T>>);

/**
 * A `ReadableStream<T>`, which not every set of types declares or can iterate.
 *
 * @ignore
 */
export interface WebStream<T> {
  /** How it is read. */
  getReader(): unknown;
  /** Tells the compiler the type of its items, which the overloads of `getReader` hide. */
  pipeTo(destination: { getWriter(): { write(item?: T): unknown } }): unknown;
}
