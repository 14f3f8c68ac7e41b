import { type Derived, TypeNames, type TypeNamesNeeds } from "../../../check/declarations/type-names.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { FunctionType, Type } from "../../../types/type.ts";
import type { CppExpressions } from "../expressions/expressions.ts";
import { isLvalue } from "../model/operands.ts";
import { asExtension, type Extension, type FunctionDerivation } from "../syntax/extensions.ts";

interface Needs extends TypeNamesNeeds {
  readonly expressions: CppExpressions;
}

export class CppTypeNames extends TypeNames<Needs> {
  protected override function(result: Type, node: FunctionDerivation): Required<Derived> {
    const { type, prototype } = super.function(result, node);
    const { trailing } = node;
    if (!trailing) return { type, prototype };
    const named = this.context.within(prototype.scope, () => this.resolve(trailing));
    return { type: { ...(type as FunctionType), result: named }, prototype };
  }

  protected override typeOf(operand: syntax.Expression | syntax.TypeName, dropsQualifiers: boolean): Type {
    const node = asExtension(operand);
    return node?.form === "decltype" ? this.decltype(node) : super.typeOf(operand, dropsQualifiers);
  }

  private decltype({ operand: node, parenthesised, position }: Extension<"decltype">): Type {
    const { expressions } = this.parts;
    const declared = parenthesised ? undefined : expressions.declaredType(node);
    if (declared) return declared;
    const operand = expressions.unevaluated(node);
    return isLvalue(operand) ? this.reference(operand.type, false, position) : operand.type;
  }
}
