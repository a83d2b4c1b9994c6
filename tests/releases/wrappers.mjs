// Programs that wrap each exported function in the three ways that break most easily.

const RESULT = "Result<T, E>";
const TASK = `(signal: AbortSignal) => Promise<${RESULT}>`;
const ITEM_TASK = `(item: A) => Promise<${RESULT}>`;
const BODY = `() => Generator<Err<E>, ${RESULT}, unknown>`;
const ASYNC_BODY = `() => AsyncGenerator<Err<E>, ${RESULT}, unknown>`;
const SCHEMA = "F.StandardSchema<T>";

/** For each function, the types of its arguments and of what it gives, in terms of `T`, `E` and `A`. */
export const SIGNATURES = {
  asyncBlock: [[ASYNC_BODY], "AsyncResult<T, E>"],
  asyncResult: [[`Promise<${RESULT}>`], "AsyncResult<T, E>"],
  attempt: [["() => T", "(thrown: unknown) => E"], RESULT],
  attemptAsync: [["() => Promise<T>"], "Promise<Result<T, unknown>>"],
  attemptAsyncFn: [
    ["(a: A) => Promise<T>"],
    "(a: A) => Promise<Result<T, unknown>>",
  ],
  attemptEach: [
    ["AsyncIterable<T>", "(thrown: unknown) => E"],
    `AsyncIterable<${RESULT}>`,
  ],
  attemptFn: [["(a: A) => T"], "(a: A) => Result<T, unknown>"],
  collect: [[`${RESULT}[]`], "Result<T[], E>"],
  collectErrors: [[`${RESULT}[]`], "Result<T[], E[]>"],
  collectSome: [["Option<T>[]"], "Option<T[]>"],
  deadlineSignal: [["T & number"], "AbortSignal"],
  defineError: [["T & string"], "new () => Error"],
  err: [["E"], "Err<E>"],
  errAsync: [["E"], "AsyncResult<never, E>"],
  errToOption: [[RESULT], "Option<E>"],
  firstOk: [[`${RESULT}[]`], "Result<T, E[]>"],
  fromNullable: [["T | null"], "Option<T>"],
  fromPlain: [["T"], "Result<unknown, TypeError>"],
  fromPromise: [["Promise<T>"], "AsyncResult<T, unknown>"],
  isOption: [["T"], "boolean"],
  isPanic: [["T"], "boolean"],
  isResult: [["T"], "boolean"],
  matchError: [['"a" | "b"', "{ a: () => T; b: () => T }"], "T"],
  myUnwrapOption: [["Option<T>"], "T"],
  myUnwrapResult: [[RESULT], "T"],
  none: [[], "Option<T>"],
  noneWith: [["T & string"], "Option<T>"],
  ok: [["T"], "Ok<T>"],
  okAsync: [["T"], "AsyncResult<T, never>"],
  optionExpect: [["Option<T>", "string"], "T"],
  panic: [["T & string"], "T"],
  partition: [[`${RESULT}[]`], "[T[], E[]]"],
  report: [["T"], "string"],
  resultExpect: [[RESULT, "string"], "T"],
  retry: [[TASK], `Promise<${RESULT}>`],
  setPanicHook: [["(panic: F.Panic) => void"], "unknown"],
  some: [["T"], "Option<T>"],
  streamMap: [
    ["A[]", ITEM_TASK, "{ concurrency: number }"],
    `AsyncIterable<${RESULT}>`,
  ],
  toError: [["T"], "Error"],
  toOption: [[RESULT], "Option<T>"],
  toPlain: [[RESULT], "F.Plain"],
  traceOf: [[RESULT], "{ notes: string[] }"],
  trackOrigins: [["T & boolean"], "void"],
  transposeResult: [["Result<Option<T>, E>"], `Option<${RESULT}>`],
  tryAny: [[`(${TASK})[]`], "Promise<Result<T, E[]>>"],
  tryBlock: [[BODY], RESULT],
  tryFn: [[ASYNC_BODY], `() => Promise<${RESULT}>`],
  tryJoin: [[`(${TASK})[]`], "Promise<Result<T[], E>>"],
  tryMap: [["A[]", ITEM_TASK], "Promise<Result<T[], E>>"],
  tryScope: [
    [`(scope: F.Scope<E>) => Promise<${RESULT}>`],
    `Promise<${RESULT}>`,
  ],
  tryTimeout: [[TASK, "number"], "Promise<Result<T, E | F.TimeoutError>>"],
  validate: [[SCHEMA, "A"], "Result<T, F.ValidationError>"],
  validateAsync: [[SCHEMA, "A"], "Promise<Result<T, F.ValidationError>>"],
  withIdleTimeout: [
    ["AsyncIterable<T>", "number"],
    "AsyncIterable<Result<T, F.TimeoutError>>",
  ],
  withRollback: [[`() => Promise<${RESULT}>`], `Promise<${RESULT}>`],
  withTimeout: [
    ["() => Promise<T>", "number"],
    "Promise<Result<T, F.TimeoutError>>",
  ],
};

/** The generic forwarder of `name`, which must compile today. */
export function forwarderOf(name) {
  const [types, gives] = SIGNATURES[name];
  return `export function f<T, E, A>(${
    parametersOf(types)
  }): ${gives} { return F.${name}(${namesOf(types)}); }`;
}

/** The other programs for `name`. Some of them never compiled for some functions. */
export function wrappersOf(name) {
  const [types, gives] = SIGNATURES[name];
  const [f, names, parameters] = [
    `F.${name}`,
    namesOf(types),
    parametersOf(types),
  ];
  const fixed = "type T = 1; type E = Error; type A = string;";
  return [
    `export async function f<T, E, A>(${parameters}): Promise<Awaited<${gives}>> { return await ${f}(${names}); }`,
    `export const w: typeof ${f} = (${names}) => ${f}(${names});`,
    `export const w: typeof ${f} = (...a) => ${f}(...a);`,
    `export const w = (...a: Parameters<typeof ${f}>): ReturnType<typeof ${f}> => ${f}(...a);`,
    `export const w: <T, E, A>(${parameters}) => ${gives} = ${f};`,
    `${fixed} export const w: (${parameters}) => ${gives} = ${f}.bind(undefined);`,
    `${fixed} declare const all: (${
      types[0] ?? "T"
    })[]; export const r = all.map(${f});`,
    `${fixed} declare const p: Promise<${
      types[0] ?? "T"
    }>; export const r = p.then(${f});`,
  ];
}

function namesOf(types) {
  return types.map((_, index) => `a${index}`).join(", ");
}

function parametersOf(types) {
  return types.map((type, index) => `a${index}: ${type}`).join(", ");
}
