import { Literals } from "../../../check/expressions/literals.ts";
import { CONST, type IntegerType, qualified, type Type } from "../../../types/type.ts";

export class CppLiterals extends Literals {
  protected override characterType(): IntegerType {
    return this.checker.types.char;
  }

  protected override stringElement(unitType: IntegerType): Type {
    return qualified(unitType, CONST);
  }
}
