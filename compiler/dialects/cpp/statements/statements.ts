// What C++ adds to statements. A full expression destroys its temporaries, and `return` may build its result in the
// caller's place. A declaration in a condition and a `for` over a range are rewritten as plainer syntax, and then checked.

import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designateAt, type Operand, rvalue, type Value } from "../../../check/model/operand.ts";
import { Statements, type StatementsNeeds } from "../../../check/statements/statements.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../../tree/tree.ts";
import type { Type } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import type { CppNames } from "../declarations/names.ts";
import type { Lists } from "../expressions/lists.ts";
import { setDeducedResult } from "../model/callable.ts";
import { type CppOperand, expiring } from "../model/operands.ts";
import { isPassedByAddress } from "../model/types.ts";
import type { Objects } from "../objects/objects.ts";
import type { Temporaries } from "../objects/temporaries.ts";
import { asExtension, type RangeFor } from "../syntax/extensions.ts";
import { hoistCondition } from "./conditions.ts";
import type { RangeForLoops } from "./range-for.ts";

interface Needs extends StatementsNeeds {
  readonly context: CppContext;
  readonly names: CppNames;
  readonly lists: Lists;
  readonly objects: Objects;
  readonly temporaries: Temporaries;
  readonly rangeFor: RangeForLoops;
}

export class CppStatements extends Statements<Needs> {
  protected override dispatch(node: syntax.Statement): Statement {
    const { position } = node;
    if (node.kind === "extensionHead") return this.block(position, () => this.parts.rangeFor.check(node as RangeFor));
    const plain = hoistCondition(node);
    const own = asExtension(plain);
    if (own?.form !== "group") return super.dispatch(plain);
    return this.block(position, () => own.statements.map((statement) => this.statement(statement)));
  }

  protected override fullExpression(check: () => Expression): Expression {
    return this.parts.temporaries.expression(check);
  }

  protected override switchValue(node: syntax.Expression): Value {
    let type: Type = this.types.int;
    const expression = this.fullExpression(() => {
      const value = super.switchValue(node);
      type = value.type;
      return value.expression;
    });
    return rvalue(type, expression);
  }

  protected override return(value: syntax.Initialiser | undefined, position: Position): Statement {
    const { body } = this;
    const { callable, namedResult } = this.context.definition ?? {};
    if (!value && callable?.deduce) setDeducedResult(callable, body, this.types.void);
    if (!value) return super.return(value, position);
    if (namedResult?.built) return this.leave(undefined, position);
    const result = this.fullExpression(() => {
      const operand = this.parts.lists.operand(value);
      if (callable?.deduce) setDeducedResult(callable, body, callable.deduce(operand));
      return this.resultOf(
        this.isOwnVariable(value) && body.result.kind === "record" ? expiring(operand as Designation) : operand,
      );
    });
    if (result.type !== "void") return this.leave(result, position);
    return nodes.block([nodes.evaluate(result), this.leave(undefined, position)], position);
  }

  /** A variable that ends with the function may be moved from. */
  private isOwnVariable(node: syntax.Initialiser): boolean {
    const entity = node.kind === "name" ? this.parts.names.find(node.name) : undefined;
    return entity?.kind === "variable" && entity.type.kind === "record";
  }

  private resultOf(operand: CppOperand): Expression {
    const { name, result } = this.body;
    const resultAddress = this.context.definition?.resultAddress;
    const { position } = operand;
    const subject = `the result of '${name}'`;
    if (result.kind === "void") return this.dropResult(operand);
    if (!resultAddress || !isPassedByAddress(result))
      return this.parts.conversions.assignable(operand, result, subject);
    const object = designateAt(result, nodes.load(nodes.localPlace(resultAddress), position));
    return nodes.effects(this.parts.objects.copy(operand, result, subject)(object), position);
  }

  private dropResult(operand: Operand): Expression {
    const { body } = this;
    if (operand.type.kind !== "void")
      this.report.warning(operand.position, `'${body.name}' returns 'void', so this value is dropped`);
    return this.parts.conversions.discard(operand);
  }
}
