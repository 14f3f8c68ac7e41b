// A device's handlers come in groups: plain objects, one for each subject, with a handler under each syscall's name.
// A group's type is left to inference, so that it lists exactly its names. That lets `join` refuse a name that comes
// twice, and `defineDevice` one that no header declares. Everything here runs once, when a device is attached.

import type { Headers } from "./headers.ts";

/** What a group `satisfies`: handlers for some of the syscalls that the headers declare. */
export type Syscalls<H extends Headers> = Partial<H["syscalls"]>;

/** Any handler. Its arguments can be passed on through this type, but not made up. */
export type Handler<Result = unknown> = (...values: never[]) => Result;

export type Group = Readonly<Record<string, Handler>>;

/** Adds nothing to a parameter's type if `Names` is empty, and else a property whose absence is reported with them. */
export type Forbid<Problem extends string, Names> = [Names] extends [never] ? unknown : Record<Problem, Names>;

type Joined<Groups, Earlier = unknown> = Groups extends readonly [infer First, ...infer Rest]
  ? Joined<Rest, Earlier & First>
  : Earlier;

type Repeated<Groups, Earlier = never, Found = never> = Groups extends readonly [infer First, ...infer Rest]
  ? Repeated<Rest, Earlier | keyof First, Found | (keyof First & Earlier)>
  : Found;

/** One group with the handlers of all. No two may define the same name. */
export function join<Groups extends readonly [Group, ...Group[]]>(
  ...groups: Groups & Forbid<"defined twice", Repeated<Groups>>
): Joined<Groups> {
  const joined: Record<string, unknown> = {};
  for (const group of groups)
    for (const name in group) {
      if (Object.hasOwn(joined, name)) throw new Error(`two groups define the handler of ${name}`);
      joined[name] = group[name];
    }
  return joined as Joined<Groups>;
}

/** The group with some of its handlers replaced. Each must be there to replace. */
export function override<Base extends Group, Replacements extends Group>(
  base: Base,
  replacements: Replacements & Forbid<"nothing to override", Exclude<keyof Replacements, keyof Base>>,
): Omit<Base, keyof Replacements> & Replacements {
  for (const name in replacements)
    if (!Object.hasOwn(base, name)) throw new Error(`there is no handler of ${name} to override`);
  return { ...base, ...replacements };
}

type Renamed<Base, Prefix extends string, Suffix extends string> = {
  [Name in keyof Base & string as `${Prefix}${Name}${Suffix}`]: Base[Name];
};

/** The same handlers under longer names, as `vprintf` is to `printf` and `sinf` to `sin`. */
export function renamed<Base extends Group, Prefix extends string, Suffix extends string>(
  prefix: Prefix,
  group: Base,
  suffix: Suffix,
): Renamed<Base, Prefix, Suffix> {
  const result: Record<string, unknown> = {};
  for (const name in group) result[prefix + name + suffix] = group[name];
  return result as Renamed<Base, Prefix, Suffix>;
}

type Wrapped<Base extends Group, Result> = {
  [Name in keyof Base]: (...values: Parameters<Base[Name]>) => Result;
};

/** Puts a function around each handler. It takes the same arguments, and makes a result of its own. */
export function wrapEach<Base extends Group, Result>(
  group: Base,
  wrap: (handler: Base[keyof Base]) => Handler<Result>,
): Wrapped<Base, Result> {
  const result: Record<string, unknown> = {};
  for (const name in group) result[name] = wrap(group[name]);
  return result as Wrapped<Base, Result>;
}

/** The same handlers, each of which runs `action` first. */
export function precededBy<Base extends Group>(action: () => void, group: Base): Base {
  const preceded: Group = wrapEach(group, (handler: Handler) => (...values) => {
    action();
    return handler(...values);
  });
  return preceded as Base;
}
