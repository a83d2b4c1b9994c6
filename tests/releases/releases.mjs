// The released commits, and all that is changed in their tests before they are run
// against today's source. Add a commit here when it is released.
//
// `leftOut` names whole files. `edits` are `[file, text, replacement, reason]`, and
// the check fails if a text is not found.

const MOVED = "It is about internals, which have moved";
const LISTS_GROW =
  "It pins the exact lists of names, which may grow. Today's has every released name";

const FRAME_READER = '"../internal/text/stack_frames.ts"';
const COPY_MACHINERY =
  'cpSync(join(root, "internal"), join(path, "internal"), { recursive: true });';

/** A class without a message function now takes a message, so the test asks one with a function. */
const takesMessage = (file) => [
  file,
  'new Busy(wrong("text"))',
  'new NotFound(wrong("text"))',
  "Accepting a call that was refused",
];

export const RELEASES = [
  {
    commit: "5419ae6",
    leftOut: { "tests/surface_test.ts": LISTS_GROW },
    edits: [
      ["tests/location_test.ts", '"../_stack.ts"', FRAME_READER, MOVED],
      [
        "tests/second_copy_test.ts",
        "copyFileSync,",
        "copyFileSync, cpSync,",
        MOVED,
      ],
      [
        "tests/second_copy_test.ts",
        "  for (const file of",
        COPY_MACHINERY + "for (const file of",
        MOVED,
      ],
      [
        "examples/timeouts.ts",
        '"hanging:", hanging',
        '"hanging:", String(hanging)',
        "Text for people may gain detail: console.log shows an error's stack",
      ],
    ],
  },
  {
    commit: "fbce6bb",
    leftOut: {
      "tests/surface_test.ts": LISTS_GROW,
      "tests/layout_test.ts": MOVED,
    },
    edits: [
      [
        "tests/location_test.ts",
        '"../internal/stack_frames.ts"',
        FRAME_READER,
        MOVED,
      ],
      ["tests/second_copy_test.ts", "mkdirSync,", "cpSync,", MOVED],
      [
        "tests/second_copy_test.ts",
        'mkdirSync(join(path, "internal"));',
        COPY_MACHINERY,
        MOVED,
      ],
      [
        "tests/validate_test.ts",
        'new Set([1])), ["null"]',
        "new Set([1])), []",
        "Corrected: an item of a Set has no key",
      ],
      takesMessage("tests/define_error_test.ts"),
    ],
  },
  {
    commit: "aa3096c",
    leftOut: {
      "tests/project/surface_test.ts": LISTS_GROW,
      "tests/project/layout_test.ts": MOVED,
    },
    edits: [
      [
        "tests/panics/callback_location_test.ts",
        "okAsync errAsync toError",
        "okAsync errAsync toError asyncBlock tryTimeout attemptEach",
        LISTS_GROW,
      ],
      [
        "tests/project/manual_test.ts",
        "Object.keys(fallible)), []",
        'Object.keys(fallible)), ["asyncBlock", "attemptEach", "tryTimeout"]',
        LISTS_GROW,
      ],
      [
        "tests/types/types_test.ts",
        "!isClass(name) &&",
        '!isClass(name) && !["asyncBlock", "tryTimeout", "attemptEach"].includes(name) &&',
        LISTS_GROW,
      ],
      [
        "tests/storing/plain_fields_test.ts",
        "at: new Map() }",
        "at: new Headers() }",
        "Corrected: a Map is data, and no sign of an HTTP client",
      ],
      takesMessage("tests/errors/define_error_test.ts"),
    ],
  },
  {
    commit: "cf64795",
    leftOut: {
      "tests/project/surface_test.ts": LISTS_GROW,
      "tests/project/layout_test.ts": MOVED,
    },
    edits: [
      [
        "tests/panics/callback_location_test.ts",
        "okAsync errAsync toError",
        "okAsync errAsync toError attemptEach",
        LISTS_GROW,
      ],
      [
        "tests/project/manual_test.ts",
        "Object.keys(fallible)), []",
        'Object.keys(fallible)), ["attemptEach"]',
        LISTS_GROW,
      ],
      [
        "tests/types/types_test.ts",
        "!isClass(name) &&",
        '!isClass(name) && name !== "attemptEach" &&',
        LISTS_GROW,
      ],
    ],
  },
  {
    commit: "706edff",
    leftOut: { "tests/project/layout_test.ts": MOVED },
    edits: [],
  },
];
