// Full expressions, `return`, declarations in conditions, and the `for` over a range.

import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designateAt, type Operand, rvalue, type Value } from "../../../check/model/operand.ts";
import { Statements } from "../../../check/statements/statements.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../../tree/tree.ts";
import type { Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import type { CppBody } from "../model/callable.ts";
import { type CppOperand, expiring } from "../model/operands.ts";
import { travelsByAddress } from "../model/types.ts";
import { asExtension, type RangeFor } from "../syntax/extensions.ts";
import { hoistCondition, rewriteRangeFor } from "./rewriting.ts";

export class CppStatements extends Statements {
  declare protected readonly checker: CppChecker;

  protected override dispatch(node: syntax.Statement): Statement {
    const { position } = node;
    if (node.kind === "extensionHead")
      return this.block(position, () => rewriteRangeFor(this.checker, node as RangeFor));
    const plain = hoistCondition(node);
    const own = asExtension(plain);
    if (own?.form !== "group") return super.dispatch(plain);
    return this.block(position, () => own.statements.map((statement) => this.statement(statement)));
  }

  protected override requireStatement(node: syntax.Statement): syntax.Statement {
    return node;
  }

  protected override forInitial(node: syntax.Statement): Statement {
    return this.statement(node);
  }

  protected override full(check: () => Expression): Expression {
    return this.checker.temporaries.expression(check);
  }

  protected override switchValue(node: syntax.Expression): Value {
    let type: Type = this.checker.types.int;
    const expression = this.full(() => {
      const value = super.switchValue(node);
      type = value.type;
      return value.expression;
    });
    return rvalue(type, expression);
  }

  protected override return(value: syntax.Initialiser | undefined, position: Position): Statement {
    const { checker } = this;
    const body = this.body as CppBody;
    const { callable } = body;
    if (!value && callable?.deduce) checker.functions.settleResult(callable, checker.types.void);
    if (!value) return super.return(value, position);
    if (body.namedResult?.built) return this.leave(undefined, position);
    const result = this.full(() => {
      const operand = checker.expressions.initialiser(value);
      if (callable?.deduce) checker.functions.settleResult(callable, callable.deduce(operand));
      return this.resultOf(
        this.isOwnVariable(value) && body.result.kind === "record" ? expiring(operand as Designation) : operand,
      );
    });
    if (result.type !== "void") return this.leave(result, position);
    return nodes.block([nodes.evaluate(result), this.leave(undefined, position)], position);
  }

  /** A variable that ends with the function may be moved from. */
  private isOwnVariable(node: syntax.Initialiser): boolean {
    const entity = node.kind === "name" ? this.checker.names.find(node.name) : undefined;
    return entity?.kind === "variable" && entity.type.kind === "record";
  }

  private resultOf(operand: CppOperand): Expression {
    const { checker } = this;
    const { name, result, resultAddress } = this.body as CppBody;
    const { position } = operand;
    const subject = `the result of '${name}'`;
    if (result.kind === "void") return this.dropResult(operand);
    if (!resultAddress || !travelsByAddress(result)) return checker.conversions.assignable(operand, result, subject);
    const object = designateAt(result, nodes.load(nodes.localPlace(resultAddress), position));
    return nodes.effects(checker.objects.copy(operand, result, subject)(object), position);
  }

  private dropResult(operand: Operand): Expression {
    const { checker, body } = this;
    if (operand.type.kind !== "void")
      checker.warning(operand.position, `'${body.name}' returns 'void', so this value is dropped`);
    return checker.conversions.discard(operand);
  }
}
