import type { Conversions } from "../../../check/expressions/conversions.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { ExpressionChecker } from "../../../check/recursion.ts";
import type { Statements } from "../../../check/statements/statements.ts";
import { NONE, nameExpression } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { arrayOf, CONST, qualified } from "../../../types/type.ts";
import type { CppDeclarations } from "../declarations/declarations.ts";
import type { CppNames } from "../declarations/names.ts";
import type { Lists } from "../expressions/lists.ts";
import { classOf } from "../model/scopes.ts";
import type { Temporaries } from "../objects/temporaries.ts";
import { keyword, type RangeFor, simpleDeclaration } from "../syntax/extensions.ts";
import { group } from "./conditions.ts";

interface Needs extends Basics {
  readonly names: CppNames;
  readonly conversions: Conversions;
  readonly expressions: ExpressionChecker;
  readonly declarations: CppDeclarations;
  readonly statements: Statements;
  readonly lists: Lists;
  readonly temporaries: Temporaries;
}

export class RangeForLoops extends CheckerPart<Needs> {
  /** Checks `for (declaration : range)` as the loop from `begin` to `end` that it stands for. */
  check(node: RangeFor): Statement[] {
    const { declarations } = this.parts;
    const { specifiers, declarator, body, position } = node;
    const [range, at, end] = ["range", "position", "end"].map((purpose) =>
      declarations.hiddenName(purpose, node.range),
    );
    const declare = (
      name: syntax.Name,
      value: syntax.Expression,
      derivations: readonly syntax.Derivation[] = NONE,
    ): readonly Statement[] =>
      declarations.definition(simpleDeclaration([keyword("__auto_type", position)], { name, derivations }, value));
    const statements = [
      ...(node.range.kind === "braces"
        ? this.declareList(range, node.range)
        : declare(range, node.range, [{ kind: "reference", rvalue: true, position }])),
    ];
    const whole = nameExpression(range);
    const { type } = this.parts.expressions.check(whole);
    const scope = classOf(type);
    if (!scope && (type.kind !== "array" || type.length === undefined))
      this.report.fail(
        node.range.position,
        `'for' cannot go over ${describe(type)}; it takes an array of known length, or a class with 'begin' and 'end'`,
      );
    const binary = (left: syntax.Expression, operator: string, right: syntax.Expression): syntax.Expression => ({
      kind: "binary",
      operator,
      left,
      right,
      position,
    });
    const bound = (text: string): syntax.Expression => {
      const name = { text, position: range.position };
      if (type.kind === "array")
        return text === "begin" ? whole : binary(whole, "+", { kind: "number", text: `${type.length}`, position });
      if (!scope || !this.parts.names.inside(scope, name))
        return { kind: "call", callee: nameExpression(name), arguments: [whole], position };
      return {
        kind: "call",
        callee: { kind: "member", object: whole, member: name, arrow: false, position },
        arguments: NONE,
        position,
      };
    };
    statements.push(...declare(at, bound("begin")), ...declare(end, bound("end")));
    const prefix = (operator: string): syntax.Expression => ({
      kind: "prefix",
      operator,
      operand: nameExpression(at),
      position,
    });
    const loop: syntax.Statement = {
      kind: "for",
      initial: { kind: "empty", position },
      condition: binary(nameExpression(at), "!=", nameExpression(end)),
      step: prefix("++"),
      body: group(node, simpleDeclaration(specifiers, declarator, prefix("*")), body),
      position,
    };
    return [...statements, this.parts.statements.statement(loop)];
  }

  /** A list in braces is an array of its first item's type. */
  private declareList(name: syntax.Name, braces: syntax.Braces): readonly Statement[] {
    const first = this.parts.lists.preview(braces)[0]?.operand;
    if (!first || first.list) this.report.fail(braces.position, "the type of this list's items cannot be inferred");
    const type = arrayOf(qualified(this.parts.conversions.valueTypeOf(first), CONST), undefined);
    const unspecified = {
      prototype: undefined,
      storage: undefined,
      linkName: undefined,
      functionSpecifiers: NONE,
      attributes: NONE,
    };
    return this.parts.temporaries.statements(() =>
      this.parts.declarations.declare({ ...unspecified, name, type, initialiser: braces }),
    );
  }
}
