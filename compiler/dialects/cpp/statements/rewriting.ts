// The statements of C++ that are shorthand for plainer ones.

import { NONE, nameExpression } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { arrayOf, CONST, qualified } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { classOf } from "../model/scopes.ts";
import {
  asExtension,
  type Extension,
  extension,
  keyword,
  type RangeFor,
  simpleDeclaration,
} from "../syntax/extensions.ts";

function prepared(condition: syntax.Expression): Extension<"prepared"> | undefined {
  const own = asExtension(condition);
  return own?.form === "prepared" ? own : undefined;
}

function group(node: syntax.Statement, ...statements: syntax.Statement[]): syntax.Statement {
  return extension("group", node, { statements });
}

/** Moves what a condition declares to a statement of its own. */
export function hoistCondition(node: syntax.Statement): syntax.Statement {
  const { position } = node;
  if (node.kind === "if") {
    const { branches } = node;
    const index = branches.findIndex(({ condition }) => prepared(condition));
    if (index > 0)
      return { ...node, branches: branches.slice(0, index), otherwise: { ...node, branches: branches.slice(index) } };
    const first = prepared(branches[0].condition);
    return first
      ? group(node, first.initial, { ...node, branches: branches.with(0, { ...branches[0], condition: first.value }) })
      : node;
  }
  if (node.kind !== "while" && node.kind !== "switch") return node;
  const { condition, body } = node;
  const own = prepared(condition);
  if (!own) return node;
  if (node.kind === "switch") return group(node, own.initial, { ...node, condition: own.value });
  const turn: syntax.Statement = {
    kind: "if",
    branches: [{ condition, body }],
    otherwise: { kind: "break", position },
    position,
  };
  return { kind: "for", initial: { kind: "empty", position }, body: turn, position };
}

/** Checks `for (declaration : range)` as the loop from `begin` to `end` that it stands for. */
export function rewriteRangeFor(checker: CppChecker, node: RangeFor): Statement[] {
  const { declarations } = checker;
  const { specifiers, declarator, body, position } = node;
  const [range, at, end] = ["range", "position", "end"].map((purpose) => declarations.hiddenName(purpose, node.range));
  const declare = (
    name: syntax.Name,
    value: syntax.Expression,
    derivations: readonly syntax.Derivation[] = NONE,
  ): readonly Statement[] =>
    declarations.definition(simpleDeclaration([keyword("__auto_type", position)], { name, derivations }, value));
  const statements = [
    ...(node.range.kind === "braces"
      ? declareList(checker, range, node.range)
      : declare(range, node.range, [{ kind: "reference", rvalue: true, position }])),
  ];
  const whole = nameExpression(range);
  const { type } = checker.expressions.check(whole);
  const scope = classOf(type);
  if (!scope && (type.kind !== "array" || type.length === undefined))
    checker.fail(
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
    if (!scope || !checker.names.inside(scope, name))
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
  return [...statements, checker.statements.statement(loop)];
}

/** A list in braces is an array of its first item's type. */
function declareList(checker: CppChecker, name: syntax.Name, braces: syntax.Braces): readonly Statement[] {
  const first = checker.initialisers.preview(braces)[0]?.operand;
  if (!first || first.list) checker.fail(braces.position, "the type of this list's items cannot be inferred");
  const type = arrayOf(qualified(checker.conversions.valueTypeOf(first), CONST), undefined);
  const unspecified = {
    prototype: undefined,
    storage: undefined,
    linkName: undefined,
    functionSpecifiers: NONE,
    attributes: NONE,
  };
  return checker.temporaries.statements(() =>
    checker.declarations.declare({ ...unspecified, name, type, initialiser: braces }),
  );
}
