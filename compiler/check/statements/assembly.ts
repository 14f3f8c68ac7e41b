// Inline assembly. The VM runs none, so a statement either needs no instruction or faults when it is reached.

import type { Parser } from "../../syntax/parser.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Statement } from "../../tree/tree.ts";
import type { Conversions } from "../expressions/conversions.ts";
import type { Literals } from "../expressions/literals.ts";
import type { Operators } from "../expressions/operators.ts";
import * as nodes from "../model/nodes.ts";
import type { Operand } from "../model/operand.ts";
import { type Basics, CheckerPart } from "../part.ts";
import type { ExpressionChecker } from "../recursion.ts";
import { abandon } from "../reporter.ts";

/** Barriers and cache hints, which have nothing to act on here. */
const HARMLESS = /^(?:[\s;]|nop|synco|(?:icbi|ocb[ip]|ocbwb|pref) @%?\w+\b)*$/i;

interface Needs extends Basics {
  readonly parser: Parser;
  readonly literals: Literals;
  readonly conversions: Conversions;
  readonly operators: Operators;
  readonly expressions: ExpressionChecker;
}

export class InlineAssembly extends CheckerPart<Needs> {
  check(node: syntax.Assembly): Statement {
    const { position } = node;
    const text = this.parts.literals.text(node.template).trim().replace(/\s+/g, " ");
    if (HARMLESS.test(text)) return nodes.block(this.operandEffects(node), position);
    this.report.warning(position, "assembly is not supported, so the run will stop if it gets here");
    return nodes.evaluate(nodes.trap(`unsupported assembly: ${text.slice(0, 60)}`, position));
  }

  /** Even with no instruction, each operand is evaluated, and an input that is tied to an output reaches it. */
  private operandEffects({ operands, position }: syntax.Assembly): Statement[] {
    const { conversions } = this.parts;
    const pending: (Operand | undefined)[] = [];
    for (const { constraint, value } of operands) {
      const node = this.parts.parser.attributeArgument(value) ?? abandon();
      if (node.kind === "typeName") return this.report.fail(node.position, "an operand must be a value, not a type");
      const operand = this.parts.expressions.check(node);
      const tie = Number.parseInt(this.parts.literals.text(constraint), 10);
      const output = pending[tie];
      if (output)
        pending[tie] = this.parts.operators.infix(
          "=",
          output,
          conversions.cast(operand, output.type, position),
          position,
        );
      pending.push(output ? undefined : operand);
    }
    return pending.flatMap((operand) => {
      if (!operand) return [];
      // A memory operand is named, and not read.
      const isNamed = operand.kind === "designation" && !operand.place.bits;
      if (isNamed && operand.place.base.kind !== "pointer") return [];
      return nodes.evaluate(conversions.discard(isNamed ? conversions.addressOf(operand) : operand));
    });
  }
}
