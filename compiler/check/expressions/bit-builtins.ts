// The built-in functions that count bits, swap bytes and detect overflow.

import { countBits } from "../../ir/fold.ts";
import type { Position } from "../../source/position.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../tree/tree.ts";
import { type IntegerType, unqualified } from "../../types/type.ts";
import * as nodes from "../model/nodes.ts";
import { constantOf, rvalue, type Value } from "../model/operand.ts";
import { type Basics, CheckerPart } from "../part.ts";
import type { Conversions } from "./conversions.ts";
import type { Operators } from "./operators.ts";

type BitIntrinsic = "clz" | "ctz" | "popcount" | "bswap";

const OPERATORS: Readonly<Record<string, string>> = { add: "+", sub: "-", mul: "*" };

function foldBits(name: BitIntrinsic, value: bigint, width: number): bigint {
  const digits = value.toString(2).padStart(width, "0");
  if (name === "bswap") return BigInt(`0b${digits.match(/.{8}/g)?.reverse().join("")}`);
  return BigInt(countBits(name === "popcount" ? "popcnt" : name, digits));
}

interface Needs extends Basics {
  readonly conversions: Conversions;
  readonly operators: Operators;
}

/** Checks one call. */
export class BitBuiltins extends CheckerPart<Needs> {
  private readonly position: Position;
  /** What must run before the result. */
  private readonly statements: Statement[] = [];

  constructor(
    parts: Needs,
    node: syntax.Expression,
    private readonly values: (count: number) => Value[],
  ) {
    super(parts);
    this.position = node.position;
  }

  call(name: string): Value | undefined {
    const { types } = this;
    const swap = /^bswap(16|32|64)$/.exec(name);
    const count = /^(clz|ctz|popcount|parity|ffs|clrsb)(l{0,2})$/.exec(name);
    const overflow = /^([su]?)(add|sub|mul)(l{0,2})_overflow$/.exec(name);
    let result: Value;
    if (swap) result = this.bits("bswap", this.convert(this.values(1)[0], types.ofSize(Number(swap[1]) / 8, false)));
    else if (count) result = this.count(count[1], 2 + count[2].length);
    else if (overflow) {
      const type = overflow[1]
        ? (overflow[1] === "s" ? types.signed : types.unsigned)[2 + overflow[3].length]
        : undefined;
      result = this.overflow(OPERATORS[overflow[2]], type);
    } else return undefined;
    return rvalue(result.type, nodes.sequence(this.statements, result.expression));
  }

  private convert(value: Value, type: IntegerType): Value {
    return rvalue(type, this.parts.conversions.assignable(value, type, "this argument"));
  }

  private evaluateOnce(value: Value): Value {
    const { statements, kept } = this.parts.conversions.evaluateOnce(value);
    this.statements.push(...statements);
    return this.parts.conversions.value(kept);
  }

  private apply(left: Value, operator: string, right: Value | number): Value {
    const { types } = this;
    const { operators, conversions } = this.parts;
    const operand = typeof right === "number" ? constantOf(types.int, right, this.position) : right;
    return conversions.value(operators.infix(operator, left, operand, this.position));
  }

  private choose(condition: Value, consequent: Value, alternative: Value): Value {
    return rvalue(
      consequent.type,
      nodes.conditional(condition.expression, consequent.expression, alternative.expression),
    );
  }

  private bits(name: BitIntrinsic, { type, expression }: Value): Value {
    const { scalar, size } = type as IntegerType;
    const { position } = this;
    const result: Expression =
      expression.kind === "integer"
        ? nodes.integer(scalar, foldBits(name, expression.value, size * 8), position)
        : { kind: "intrinsic", type: scalar, name, operands: [expression], position };
    return rvalue(type, result);
  }

  private count(name: string, index: number): Value {
    const { int, signed, unsigned } = this.types;
    const value = this.evaluateOnce(this.convert(this.values(1)[0], unsigned[index]));
    const counted = (intrinsic: BitIntrinsic, operand = value): Value =>
      this.convert(this.bits(intrinsic, operand), int);
    if (name === "parity") return this.apply(counted("popcount"), "&", 1);
    if (name === "ffs")
      return this.choose(value, this.apply(counted("ctz"), "+", 1), constantOf(int, 0, this.position));
    if (name !== "clrsb") return counted(name as BitIntrinsic);
    const signs = this.apply(this.convert(value, signed[index]), ">>", signed[index].size * 8 - 1);
    return counted("clz", this.apply(this.apply(this.apply(value, "^", signs), "<<", 1), "|", 1));
  }

  /**
   * Works in signs and 64-bit magnitudes, which hold any operand exactly. The result overflows if its magnitude does, or
   * if what was stored has another sign or magnitude.
   */
  private overflow(operator: string, fixed: IntegerType | undefined): Value {
    const { position } = this;
    const { types } = this;
    const { operators } = this.parts;
    const wide = types.unsigned[4];
    const [first, second, pointer] = this.values(3);
    const [left, right] = [first, second].map((value) => this.evaluateOnce(fixed ? this.convert(value, fixed) : value));
    const target = operators.indirection(this.evaluateOnce(pointer), position);
    if (target.type.kind !== "integer" || left.type.kind !== "integer" || right.type.kind !== "integer") {
      return this.report.fail(position, "this takes two integers and a pointer to an integer");
    }
    const split = (value: Value): [Value, Value] => {
      const negative = this.evaluateOnce(this.apply(value, "<", 0));
      const bits = this.convert(value, wide);
      return [
        negative,
        this.evaluateOnce(this.choose(negative, this.apply(constantOf(wide, 0, position), "-", bits), bits)),
      ];
    };
    const stored = this.evaluateOnce(
      this.convert(this.apply(this.convert(left, wide), operator, this.convert(right, wide)), unqualified(target.type)),
    );
    this.statements.push(
      nodes.evaluate(this.parts.conversions.discard(operators.infix("=", target, stored, position))),
    );
    const [[leftSign, leftSize], [rightSign, rightSize], [storedSign, storedSize]] = [left, right, stored].map(split);
    let [sign, size, carries]: Value[] = [];
    if (operator === "*") {
      sign = this.apply(leftSign, "!=", rightSign);
      size = this.evaluateOnce(this.apply(leftSize, "*", rightSize));
      const divisor = this.choose(leftSize, leftSize, constantOf(wide, 1, position));
      carries = this.apply(leftSize, "&&", this.apply(this.apply(size, "/", divisor), "!=", rightSize));
    } else {
      const adds = this.evaluateOnce(this.apply(leftSign, operator === "+" ? "==" : "!=", rightSign));
      const leftLeads = this.evaluateOnce(this.apply(adds, "||", this.apply(leftSize, ">=", rightSize)));
      const difference = this.choose(
        leftLeads,
        this.apply(leftSize, "-", rightSize),
        this.apply(rightSize, "-", leftSize),
      );
      sign = this.apply(leftSign, "==", leftLeads);
      size = this.evaluateOnce(this.choose(adds, this.apply(leftSize, "+", rightSize), difference));
      carries = this.apply(adds, "&&", this.apply(size, "<", leftSize));
    }
    const wrongSign = this.apply(size, "&&", this.apply(sign, "!=", storedSign));
    return this.convert(
      this.apply(this.apply(carries, "||", this.apply(size, "!=", storedSize)), "||", wrongSign),
      types.bool,
    );
  }
}
