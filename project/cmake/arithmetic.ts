type Operation = (left: bigint, right: bigint) => bigint;

/** From the lowest precedence to the highest. */
const LEVELS: readonly Readonly<Record<string, Operation>>[] = [
  { "|": (left, right) => left | right },
  { "^": (left, right) => left ^ right },
  { "&": (left, right) => left & right },
  { "<<": (left, right) => left << (right & 63n), ">>": (left, right) => left >> (right & 63n) },
  { "+": (left, right) => left + right, "-": (left, right) => left - right },
  { "*": (left, right) => left * right, "/": (left, right) => left / right, "%": (left, right) => left % right },
];

/** The value of a `math(EXPR)` expression; undefined if it is malformed or divides by zero. */
export function calculate(expression: string): bigint | undefined {
  const tokens = (expression.match(/\w+|<<|>>|\S/g) ?? []).reverse();

  function operand(): bigint {
    const token = tokens.pop() ?? "?";
    if (token === "-") return -operand();
    if (token === "~") return ~operand();
    if (token !== "(") return BigInt(token);
    const inner = chain(0);
    tokens.pop();
    return inner;
  }

  function chain(level: number): bigint {
    if (level === LEVELS.length) return operand();
    let value = chain(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens.at(-1) ?? ""))
      value = BigInt.asIntN(64, LEVELS[level][tokens.pop() ?? ""](value, chain(level + 1)));
    return value;
  }

  try {
    const value = chain(0);
    return tokens.length === 0 ? value : undefined;
  } catch {
    // BigInt throws for a token that is not a number, and for a division by zero.
    return undefined;
  }
}
