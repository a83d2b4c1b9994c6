// The part of Standard Schema, version 1, that `validate` reads.

/** A schema of zod, valibot, arktype or any other Standard Schema library. */
export interface StandardSchema<Output = unknown> {
  /** The interface that those libraries share. */
  readonly "~standard": {
    readonly version: 1;
    readonly validate: (
      value: unknown,
    ) => SchemaAnswer<Output> | PromiseLike<SchemaAnswer<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/**
 * What a {@linkcode StandardSchema} says of a value.
 *
 * @ignore
 */
export type SchemaAnswer<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/**
 * A problem as a {@linkcode StandardSchema} tells it.
 *
 * @ignore
 */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** The keys that lead to it, each by itself or as `{ key }`. */
  readonly path?: readonly unknown[] | undefined;
}
