import { NO_POSITION } from "../../source/position.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Type } from "../../types/type.ts";
import { CppTypeNames } from "../cpp/declarations/type-names.ts";

export class RobotcTypeNames extends CppTypeNames {
  /** `void &` takes a variable of any type. */
  protected override mayReferTo(): boolean {
    return true;
  }

  /** A struct or a string is never copied into a parameter, whether or not `&` is written. */
  protected override adjustParameter(type: Type, declarator: syntax.Declarator): Type {
    return type.kind === "record" ? this.reference(type, false, NO_POSITION) : super.adjustParameter(type, declarator);
  }
}
