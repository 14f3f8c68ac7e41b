// Helpers for the grammars' semantic actions, which nearley calls postprocessors. An action runs whenever its rule is
// completed, even in a parse that is later abandoned, so it must be pure. That can be at every token, so it must also
// take constant time.

import { LIMITS } from "../limits.ts";
import type { Position } from "../source/position.ts";
import type {
  Declaration,
  Declarator,
  Derivation,
  Expression,
  FunctionDefinition,
  FunctionDerivation,
  InitDeclarator,
  Name,
  Parameter,
  Specifier,
} from "./syntax-tree.ts";
import { CONDITIONAL_PRECEDENCE, type Terminal } from "./vocabulary.ts";

export class NestedTooDeeply extends Error {}

export const NONE: readonly never[] = [];
export const ABSTRACT: Declarator = { derivations: NONE };

/** An immutable linked list, so that appending copies nothing. */
export interface List<Item> {
  readonly last: Item;
  readonly before: List<Item> | undefined;
}

export function append<Item>(before: List<Item> | undefined, last: Item): List<Item> {
  return { last, before };
}

export function toArray<Item>(list: List<Item> | undefined): Item[] {
  const items: Item[] = [];
  for (let rest = list; rest; rest = rest.before) items.push(rest.last);
  return items.reverse();
}

/** Concatenates lists that are short in any real program. The nesting limit bounds the cost of copying. */
export function join<Item>(first: readonly Item[], second: readonly Item[]): Item[] {
  if (first.length + second.length > LIMITS.nestingDepth) throw new NestedTooDeeply();
  return first.concat(second);
}

/** The state of operator-precedence parsing: the latest operand, and a stack of operators not yet reduced. */
export interface Chain {
  readonly operand: Expression;
  readonly pending: PendingOperator | undefined;
}

interface PendingOperator {
  readonly left: Expression;
  readonly operator: Terminal;
  /** What stands between `?` and `:`. */
  readonly middle: Expression | undefined;
  readonly below: PendingOperator | undefined;
  readonly depth: number;
}

export function binary(left: Expression, operator: Terminal, right: Expression): Expression {
  return { kind: "binary", operator: operator.text, left, right, position: operator.position };
}

function apply({ left, operator, middle }: PendingOperator, right: Expression): Expression {
  if (operator.type !== "?") return binary(left, operator, right);
  return { kind: "conditional", condition: left, consequent: middle, alternative: right, position: operator.position };
}

export function extend(chain: Chain, operator: Terminal, operand: Expression, middle?: Expression): Chain {
  const precedence = operator.value as number;
  const reducesFrom = precedence <= CONDITIONAL_PRECEDENCE ? precedence + 1 : precedence;
  let { operand: left, pending: below } = chain;
  for (; below && (below.operator.value as number) >= reducesFrom; below = below.below) left = apply(below, left);
  const depth = (below?.depth ?? 0) + 1;
  if (depth > LIMITS.nestingDepth) throw new NestedTooDeeply();
  return { operand, pending: { left, operator, middle, below, depth } };
}

export function fold(chain: Chain): Expression {
  let expression = chain.operand;
  for (let pending = chain.pending; pending; pending = pending.below) expression = apply(pending, expression);
  return expression;
}

export function nameExpression(name: Name): Expression {
  return { kind: "name", name, position: name.position };
}

export function call(callee: Expression, list?: List<Expression>): Expression {
  return { kind: "call", callee, arguments: toArray(list), position: callee.position };
}

export function derive(derivation: Derivation, inner: Declarator): Declarator {
  return { name: inner.name, derivations: join([derivation], inner.derivations) };
}

export function functionOf(open: Terminal, list?: List<Parameter>, variadic = false): FunctionDerivation {
  return { kind: "function", parameters: toArray(list), variadic, position: open.position };
}

/** The parameter list of a declarator that declares a function. */
export function functionDerivation({ derivations }: Declarator): FunctionDerivation | undefined {
  const innermost = derivations.findLast((derivation) => derivation.kind !== "distance");
  return innermost?.kind === "function" ? innermost : undefined;
}

function startOf(specifiers: readonly Specifier[], first: InitDeclarator): Position {
  return (specifiers[0] ?? first.declarator.name).position;
}

export function declaration(specifiers: readonly Specifier[], list?: List<InitDeclarator>): Declaration {
  const declarators = toArray(list);
  return { kind: "declaration", specifiers, declarators, position: startOf(specifiers, declarators[0]) };
}

export function functionDefinition(
  specifiers: readonly Specifier[],
  declarator: InitDeclarator,
  body: Terminal,
  parameterDeclarations?: List<Declaration>,
): FunctionDefinition {
  return {
    kind: "functionDefinition",
    specifiers,
    declarator,
    parameterDeclarations: toArray(parameterDeclarations),
    body: body.value as FunctionDefinition["body"],
    position: startOf(specifiers, declarator),
  };
}
