/** Bits of the flags register. */
const [CARRY, ZERO, SIGN, OVERFLOW] = [0x001, 0x040, 0x080, 0x800];

export type Width = 8 | 16;

interface Outcome {
  readonly value: number;
  readonly flags: number;
}

type Operation = (left: number, right: number, width: Width, flags: number) => Outcome;

function signed(value: number, width: Width): number {
  return (value << (32 - width)) >> (32 - width);
}

function outcome(whole: number, width: Width, carry: boolean, overflow: boolean): Outcome {
  const value = whole & (2 ** width - 1);
  const signs = (value === 0 ? ZERO : 0) | (signed(value, width) < 0 ? SIGN : 0);
  return { value, flags: signs | (carry ? CARRY : 0) | (overflow ? OVERFLOW : 0) };
}

function sum(sign: 1 | -1, withCarry: boolean): Operation {
  return (left, right, width, flags) => {
    const carry = withCarry ? flags & CARRY : 0;
    const whole = left + sign * (right + carry);
    const overflow = signed(left, width) + sign * (signed(right, width) + carry) !== signed(whole, width);
    return outcome(whole, width, whole >> width !== 0, overflow);
  };
}

/** `inc` and `dec` leave the carry alone. */
function step(sign: 1 | -1): Operation {
  return (left, _, width, flags) => {
    const result = sum(sign, false)(left, 1, width, flags);
    return { value: result.value, flags: (result.flags & ~CARRY) | (flags & CARRY) };
  };
}

function logic(combine: (left: number, right: number) => number): Operation {
  return (left, right, width) => outcome(combine(left, right), width, false, false);
}

/** `fill` gives the bit that comes in. A rotation changes only the carry and the overflow. */
function shift(
  leftwards: boolean,
  rotates: boolean,
  fill: (out: number, top: number, carry: number) => number,
): Operation {
  return (left, count, width, flags) => {
    let result: Outcome = { value: left, flags };
    for (let turns = count & 31; turns > 0; turns--) {
      const top = result.value >> (width - 1);
      const out = leftwards ? top : result.value & 1;
      const bit = fill(out, top, result.flags & CARRY);
      const whole = leftwards ? (result.value << 1) | bit : (result.value >> 1) | (bit << (width - 1));
      result = outcome(whole, width, out === 1, ((whole >> (width - 1)) & 1) !== top);
    }
    const kept = rotates ? ZERO | SIGN : 0;
    return { value: result.value, flags: (result.flags & ~kept) | (flags & kept) };
  };
}

/** The instructions that compute. `cmp` and `test` keep only the flags. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map(
  Object.entries<Operation>({
    add: sum(1, false),
    adc: sum(1, true),
    sub: sum(-1, false),
    sbb: sum(-1, true),
    cmp: sum(-1, false),
    inc: step(1),
    dec: step(-1),
    neg: (value, _, width, flags) => sum(-1, false)(0, value, width, flags),
    not: (value, _, width, flags) => ({ value: value ^ (2 ** width - 1), flags }),
    and: logic((left, right) => left & right),
    test: logic((left, right) => left & right),
    or: logic((left, right) => left | right),
    xor: logic((left, right) => left ^ right),
    shl: shift(true, false, () => 0),
    sal: shift(true, false, () => 0),
    shr: shift(false, false, () => 0),
    sar: shift(false, false, (_, top) => top),
    rol: shift(true, true, (out) => out),
    ror: shift(false, true, (out) => out),
    rcl: shift(true, true, (_out, _top, carry) => carry),
    rcr: shift(false, true, (_out, _top, carry) => carry),
  }),
);

/** Whether a conditional jump is taken. Undefined for any other mnemonic. */
export function isTaken(mnemonic: string, flags: number): boolean | undefined {
  const [carry, zero, sign, overflow] = [CARRY, ZERO, SIGN, OVERFLOW].map((bit) => (flags & bit) !== 0);
  const less = sign !== overflow;
  const conditions: Readonly<Record<string, boolean>> = {
    ...{ z: zero, e: zero, c: carry, s: sign, o: overflow },
    ...{ b: carry, be: carry || zero, a: !carry && !zero, ae: !carry },
    ...{ l: less, le: less || zero, g: !less && !zero, ge: !less },
  };
  const match = /^j(n?)([zecso]|[balg]e?)$/.exec(mnemonic);
  return match ? conditions[match[2]] !== (match[1] === "n") : undefined;
}
