// The files in this folder are only compiled, never run.

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends
  (<X>() => X extends B ? 1 : 2) ? true : false;

/** `typeOf(x).is<T>()` compiles only if `x` is exactly a `T`: not `any`, no member more or less. */
export declare function typeOf<Actual>(value: Actual): {
  is<Expected>(
    ...mismatch: Same<Actual, Expected> extends true ? []
      : [Actual]
  ): void;
};

// @ts-expect-error: `any` is no match
typeOf(JSON.parse("")).is<number>();
// @ts-expect-error: nor is a union that lost a member
typeOf("a" as const).is<"a" | "b">();
// @ts-expect-error: nor is `never`
typeOf(undefined as never).is<number>();
