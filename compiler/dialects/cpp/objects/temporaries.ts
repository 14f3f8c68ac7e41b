// Temporaries that have destructors, which run at the end of the full expression.

import * as nodes from "../../../check/model/nodes.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Expression, Local, Statement } from "../../../tree/tree.ts";
import type { CppContext, Temporary } from "../context.ts";
import type { Objects } from "./objects.ts";

interface Needs extends Basics {
  readonly context: CppContext;
  readonly objects: Objects;
}

export class Temporaries extends CheckerPart<Needs> {
  private collect<Result>(action: () => Result): { readonly result: Result; readonly made: readonly Temporary[] } {
    const made = new Set<Temporary>();
    return { result: this.context.with("temporaries", made, action), made: [...made] };
  }

  private around(made: readonly Temporary[], statements: readonly Statement[]): readonly Statement[] {
    if (made.length === 0) return statements;
    const before = made.map(({ flag, object }) => nodes.store(flag, nodes.number("u8", 0, object.position)));
    const after = made.toReversed().map(({ flag, object }): Statement => {
      const { position } = object;
      const consequent = nodes.block(this.parts.objects.destroy(object), position);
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
      typeof type === "string" ? Math.min(nodes.sizeOfValue(type), this.model.maxAlignment) : type.alignment;
    const local: Local = { name: "", type, alignment, position };
    const kept = nodes.localPlace(local);
    return nodes.sequence(this.around(made, [nodes.store(kept, result)]), nodes.load(kept, position));
  }
}
