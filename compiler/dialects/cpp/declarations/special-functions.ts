// The shapes that constructors, destructors, conversion functions and operators must have.

import { type Callable, Class, classOf, enumOf } from "../model/scopes.ts";
import { withoutReference } from "../model/types.ts";
import { CONSTRUCTOR, CONVERSION, DESTRUCTOR } from "../syntax/extensions.ts";

const MEMBER_OPERATORS = ["=", "()", "[]", "->"];

/** How many operands an operator may take. Any other takes two. */
const OPERAND_COUNTS: Readonly<Record<string, readonly number[]>> = {
  "!": [1],
  "~": [1],
  "->": [1],
  "+": [1, 2],
  "-": [1, 2],
  "*": [1, 2],
  "&": [1, 2],
  "++": [1, 2],
  "--": [1, 2],
};

/** What is wrong with a special function's declaration, to follow its name in a message. */
export function faultInSpecialFunction({ key, type, receiver, home, defaults }: Callable): string | undefined {
  const { parameters } = type;
  const symbol = /^operator([^\w ]+)$/.exec(key)?.[1];
  const needsObject = [CONSTRUCTOR, DESTRUCTOR, CONVERSION].includes(key) || MEMBER_OPERATORS.includes(symbol ?? "");
  if (needsObject && !receiver) return "must be a member that is not static";
  if ((key === DESTRUCTOR || key === CONVERSION) && parameters.length > 0) return "takes no parameters";
  const takesOne = parameters.length === 1 || defaults[1] !== undefined;
  if (key === CONSTRUCTOR && takesOne && classOf(parameters[0]) === receiver)
    return "must take its own class by reference";
  if (!symbol || symbol === "()") return undefined;
  if (home instanceof Class && !receiver) return "cannot be static";
  const counts = OPERAND_COUNTS[symbol] ?? [2];
  if (!counts.includes(parameters.length + (receiver ? 1 : 0)))
    return `takes ${counts.join(" or ")} operand${counts.includes(2) ? "s" : ""}${receiver ? ", of which the object is one" : ""}`;
  const hasOwnType = parameters.map(withoutReference).some((each) => classOf(each) ?? enumOf(each));
  return receiver || hasOwnType ? undefined : "needs a class or an enum among its parameters";
}
