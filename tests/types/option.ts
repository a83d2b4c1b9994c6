import {
  errToOption,
  fromNullable,
  myUnwrapOption,
  type None,
  none,
  type Option,
  optionExpect,
  type Result,
  type Some,
  some,
  toOption,
  transposeResult,
} from "../../mod.ts";
import { typeOf } from "./_exact.ts";
import { coin, maybe, type NotFound, num } from "./_given.ts";

declare const mixed: string | number | null;
const find = () => coin ? some("a") : none();

typeOf(fromNullable(mixed)).is<Option<string | number>>();
typeOf(fromNullable(mixed).filter((x): x is string => typeof x === "string"))
  .is<Option<string>>();
typeOf(find().map((s) => s.length)).is<Option<number>>();
typeOf(maybe.andThen(find)).is<Option<string>>();
typeOf(maybe.orElse(find)).is<Option<number | string>>();
typeOf(maybe.xor(none())).is<Option<number>>();
typeOf(maybe.zip(find())).is<Option<[number, string]>>();
typeOf(maybe.zip(find()).unzip()).is<[Option<number>, Option<string>]>();
typeOf(some(maybe).flatten()).is<Option<number>>();
typeOf(maybe.okOr("gone")).is<Result<number, "gone">>();
typeOf(maybe.okOrElse(() => ({ name: "Gone", at: 1 }))).is<
  Result<number, { name: "Gone"; at: number }>
>();
typeOf(maybe.map(() => num).transpose()).is<Result<Option<number>, NotFound>>();
typeOf(transposeResult(num.map(find))).is<Option<Result<string, NotFound>>>();
typeOf(toOption(num)).is<Option<number>>();
typeOf(errToOption(num)).is<Option<NotFound>>();
typeOf(maybe.unwrapOr(null)).is<number | null>();
typeOf(maybe.toUndefined()).is<number | undefined>();
typeOf([optionExpect(find(), "m"), myUnwrapOption(find()), find().expect`m`])
  .is<string[]>();
// @ts-expect-error: not a pair
maybe.unzip();
// @ts-expect-error: not an Option
maybe.andThen(() => num);

export function narrow(option: Option<number>): Option<string> {
  if (option.isSome()) typeOf(option).is<Some<number>>();
  else typeOf(option).is<None>();
  return option.isNone() ? option : some(option.value.toFixed());
}

export function orFail<T, E>(option: Option<T>, error: E): Result<T, E> {
  return coin ? option.okOr(error) : option.okOrElse(() => error);
}
