// What every check is given.
import { type Compiler, remembered } from "../compilers/compiler.ts";

export type Context = Compiler;

/** Makes `answer` work out its answer for each type or node only once for each compiler. */
export function askedOnce<Subject extends object, Answer>(
  answer: (context: Context, subject: Subject) => Answer,
): (context: Context, subject: Subject) => Answer {
  const askerFor = remembered((context: Context) =>
    remembered((subject: Subject) => answer(context, subject))
  );
  return (context, subject) => askerFor(context)(subject);
}
