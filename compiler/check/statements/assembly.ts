// Inline assembly. The VM runs none, so a statement either needs no instruction or faults when it is reached.

import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Statement } from "../../tree/tree.ts";
import type { Checker } from "../checker.ts";
import { abandon } from "../failure.ts";
import * as nodes from "../model/nodes.ts";
import type { Operand } from "../model/operand.ts";

/** Barriers and cache hints, which have nothing to act on here. */
const HARMLESS = /^(?:[\s;]|nop|synco|(?:icbi|ocb[ip]|ocbwb|pref) @%?\w+\b)*$/i;

export function checkAssembly(checker: Checker, node: syntax.Assembly): Statement {
  const { position } = node;
  const text = checker.literals.text(node.template).trim().replace(/\s+/g, " ");
  if (HARMLESS.test(text)) return nodes.block(operandEffects(checker, node), position);
  checker.warning(position, "assembly is not supported, so the run will stop if it gets here");
  return nodes.evaluate(nodes.trap(`unsupported assembly: ${text.slice(0, 60)}`, position));
}

/** Even with no instruction, each operand is evaluated, and an input that is tied to an output reaches it. */
function operandEffects(checker: Checker, { operands, position }: syntax.Assembly): Statement[] {
  const { conversions } = checker;
  const pending: (Operand | undefined)[] = [];
  for (const { constraint, value } of operands) {
    const node = checker.parser.attributeArgument(value) ?? abandon();
    if (node.kind === "typeName") return checker.fail(node.position, "an operand must be a value, not a type");
    const operand = checker.expressions.check(node);
    const tie = Number.parseInt(checker.literals.text(constraint), 10);
    const output = pending[tie];
    if (output)
      pending[tie] = checker.operators.infix("=", output, conversions.cast(operand, output.type, position), position);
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
