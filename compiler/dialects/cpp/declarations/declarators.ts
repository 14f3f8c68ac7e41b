// `auto` as the type of a variable or of a function's result.

import { Declarators, type DeclaratorsNeeds, type Declared } from "../../../check/declarations/declarators.ts";
import type { Specified } from "../../../check/declarations/type-names.ts";
import type { Operand } from "../../../check/model/operand.ts";
import { functionDerivation, NONE } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { describe } from "../../../types/describe.ts";
import { qualified, type Type } from "../../../types/type.ts";
import type { Lists } from "../expressions/lists.ts";
import { isLvalue } from "../model/operands.ts";
import { asExtension, type FunctionDerivation } from "../syntax/extensions.ts";

export interface CppDeclared extends Declared {
  /** For a function whose result is `auto`. */
  readonly deduce?: (result: Operand) => Type;
}

interface Needs extends DeclaratorsNeeds {
  readonly lists: Lists;
}

export class CppDeclarators extends Declarators<Needs> {
  override resolve(specified: Specified, node: syntax.InitDeclarator): CppDeclared {
    const { declarator } = node;
    const list: FunctionDerivation | undefined = functionDerivation(declarator);
    if (!list) return super.resolve(specified, node);
    const declared = super.resolve({ ...specified, inferred: false }, node);
    if (!specified.inferred || list.trailing) return declared;
    const result = { derivations: declarator.derivations.slice(0, -1) };
    const deduce = (source: Operand): Type =>
      this.parts.typeNames.derive(this.infer(specified.type.qualifiers, result, source), result).type;
    return { ...declared, deduce };
  }

  protected override inferenceSource(node: syntax.InitDeclarator): Operand {
    const { initialiser } = node;
    const isWrapped = initialiser && (initialiser.kind === "braces" || asExtension(initialiser)?.form === "arguments");
    const operands = isWrapped ? this.parts.lists.operands(initialiser) : NONE;
    return operands.length === 1 ? operands[0] : super.inferenceSource(node);
  }

  protected override infer(qualifiers: number, { derivations }: syntax.Declarator, source: Operand): Type {
    const last = derivations.at(-1);
    const isReference = last?.kind === "reference";
    if (isReference && last.rvalue && derivations.length === 1 && isLvalue(source))
      return this.parts.typeNames.reference(source.type, false, last.position);
    let type = isReference ? source.type : this.parts.conversions.valueTypeOf(source);
    for (const { kind, position } of derivations.slice(0, isReference ? -1 : undefined)) {
      if (kind === "pointer" && type.kind === "pointer") type = type.target;
      else this.report.fail(position, `'auto' in this form cannot be inferred from ${describe(source.type)}`);
    }
    return qualified(type, qualifiers);
  }
}
