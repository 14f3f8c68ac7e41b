import { type Derived, TypeNames } from "../../../check/declarations/type-names.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { FunctionType, ReferenceType, Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { isLvalue } from "../model/operands.ts";
import { asExtension, type Extension, type FunctionDerivation } from "../syntax/extensions.ts";

export class CppTypeNames extends TypeNames {
  declare protected readonly checker: CppChecker;

  protected override isPrototype(): boolean {
    return true;
  }

  /** An array may be declared before its class is complete, as a static member of that class is. */
  protected override mayBeElement(type: Type): boolean {
    return type.kind === "record" || super.mayBeElement(type);
  }

  protected mayReferTo(target: Type): boolean {
    return target.kind !== "void";
  }

  override reference(target: Type, rvalue: boolean, position: Position): ReferenceType {
    if (!this.mayReferTo(target)) this.checker.fail(position, "there is no reference to 'void'");
    return super.reference(target, rvalue, position);
  }

  protected override function(result: Type, node: FunctionDerivation): Required<Derived> {
    const { type, prototype } = super.function(result, node);
    const { trailing } = node;
    if (!trailing) return { type, prototype };
    const named = this.checker.within(prototype.scope, () => this.resolve(trailing));
    return { type: { ...(type as FunctionType), result: named }, prototype };
  }

  protected override typeOf(operand: syntax.Expression | syntax.TypeName, dropsQualifiers: boolean): Type {
    const node = asExtension(operand);
    return node?.form === "decltype" ? this.decltype(node) : super.typeOf(operand, dropsQualifiers);
  }

  private decltype({ operand: node, parenthesised, position }: Extension<"decltype">): Type {
    const { expressions } = this.checker;
    const declared = parenthesised ? undefined : expressions.declaredType(node);
    if (declared) return declared;
    const operand = expressions.unevaluated(node);
    return isLvalue(operand) ? this.reference(operand.type, false, position) : operand.type;
  }
}
