// Temporaries that have destructors, which run at the end of the full expression.

import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, newLocal } from "../../../check/model/operand.ts";
import type { Expression, Local, Place, Statement } from "../../../tree/tree.ts";
import type { CppChecker } from "../checker.ts";

interface Temporary {
  /** Set once it is built, since `&&` or `?` may pass it by. The optimiser drops the flags that are always set. */
  readonly flag: Place;
  readonly object: Designation;
}

export class Temporaries {
  private open = new Set<Temporary>();

  constructor(private readonly checker: CppChecker) {}

  /** `built` is to run when the object is complete. `cancel` says that it never will be. */
  add(object: Designation): { readonly built: Statement; readonly cancel: () => void } {
    const { open } = this;
    const { position } = object;
    const temporary = { object, flag: nodes.localPlace(newLocal(this.checker.types.bool, position)) };
    open.add(temporary);
    return {
      built: nodes.store(temporary.flag, nodes.number("u8", 1, position)),
      cancel: () => open.delete(temporary),
    };
  }

  private collect<Result>(action: () => Result): { readonly result: Result; readonly made: readonly Temporary[] } {
    const outer = this.open;
    const made = new Set<Temporary>();
    this.open = made;
    try {
      return { result: action(), made: [...made] };
    } finally {
      this.open = outer;
    }
  }

  /** For code that will not run. */
  discarding<Result>(action: () => Result): Result {
    return this.collect(action).result;
  }

  private around(made: readonly Temporary[], statements: readonly Statement[]): readonly Statement[] {
    if (made.length === 0) return statements;
    const before = made.map(({ flag, object }) => nodes.store(flag, nodes.number("u8", 0, object.position)));
    const after = made.toReversed().map(({ flag, object }): Statement => {
      const { position } = object;
      const consequent = nodes.block(this.checker.objects.destroy(object), position);
      return { kind: "if", condition: nodes.load(flag, position), consequent, position };
    });
    return [...before, ...statements, ...after];
  }

  statements(action: () => readonly Statement[]): readonly Statement[] {
    const { result, made } = this.collect(action);
    return this.around(made, result);
  }

  expression(action: () => Expression): Expression {
    const { result, made } = this.collect(action);
    const { type, position } = result;
    if (made.length === 0) return result;
    if (type === "void") return nodes.effects(this.around(made, [nodes.evaluate(result)]), position);
    const alignment =
      typeof type === "string" ? Math.min(nodes.sizeOfValue(type), this.checker.model.maxAlignment) : type.alignment;
    const local: Local = { name: "", type, alignment, position };
    const kept = nodes.localPlace(local);
    return nodes.sequence(this.around(made, [nodes.store(kept, result)]), nodes.load(kept, position));
  }
}
