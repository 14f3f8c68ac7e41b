// Overload resolution: which of a name's functions a call means.

import { plural } from "../../../check/expressions/calls.ts";
import { abandon } from "../../../check/failure.ts";
import type { Operand } from "../../../check/model/operand.ts";
import type { Note, Position } from "../../../source/position.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import { describe, spellType } from "../../../types/describe.ts";
import type { Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type Callable, describeCallable } from "../model/callable.ts";
import type { CppOperand } from "../model/operands.ts";
import { classOf, enumOf, functionsOf, type NamedScope, namespaceAround } from "../model/scopes.ts";
import { type Candidate, compareMatches, type Manner, RANK } from "./ranking.ts";

const MOST_LISTED = 8;

function leastArguments({ type, defaults }: Callable): number {
  return type.parameters.findLastIndex((_, index) => !defaults[index]) + 1;
}

function takesCount(callable: Callable, count: number): boolean {
  return count >= leastArguments(callable) && (count <= callable.type.parameters.length || callable.type.variadic);
}

function isBetter(first: Candidate, second: Candidate): boolean {
  const orders = first.matches.map((match, index) => {
    const other = second.matches[index];
    return match && other ? compareMatches(match, other) : 0;
  });
  return orders.every((order) => order <= 0) && orders.some((order) => order < 0);
}

function isLenient({ matches }: Candidate): boolean {
  return matches.some((match) => match?.rank === RANK.lenient);
}

function associatedScopes(type: Type): NamedScope[] {
  if (type.kind === "pointer") return associatedScopes(type.target);
  if (type.kind === "array") return associatedScopes(type.element);
  const scopes = classOf(type)?.lineage() ?? [enumOf(type)?.scope];
  return scopes.flatMap((scope) => (scope ? [namespaceAround(scope)] : []));
}

function listing(callables: readonly Callable[]): Note[] {
  return callables.slice(0, MOST_LISTED).map((callable) => ({
    position: callable.position,
    message: `there is ${describeCallable(callable)}`,
  }));
}

export class Overloads {
  constructor(private readonly checker: CppChecker) {}

  /** Adds the functions of the name in the namespaces of the operands' types. */
  withAssociated(known: readonly Callable[], name: Name, operands: readonly Operand[]): readonly Callable[] {
    const scopes = operands.flatMap(({ type }) => associatedScopes(type));
    if (scopes.length === 0) return known;
    return [...new Set([...known, ...scopes.flatMap((scope) => functionsOf(scope.names.get(name.text)))])];
  }

  viable(
    callables: readonly Callable[],
    object: Operand | undefined,
    operands: readonly CppOperand[],
    manner: Manner = "implicit",
  ): Candidate[] {
    const { ranking } = this.checker;
    return callables.flatMap((callable) => {
      if (!takesCount(callable, operands.length)) return [];
      const needsObject = object && callable.receiver;
      const matches = [needsObject ? ranking.receiver(object, callable) : undefined];
      if (needsObject && !matches[0]) return [];
      for (const [index, operand] of operands.entries()) {
        const parameter = callable.type.parameters[index];
        const match = parameter ? ranking.match(operand, parameter, manner) : { rank: RANK.ellipsis };
        if (!match) return [];
        matches.push(match);
      }
      return [{ callable, matches }];
    });
  }

  /** Those that no other beats. More than one means that the call is ambiguous. */
  best(viable: readonly Candidate[]): Candidate[] {
    const { checker } = this;
    const sound = viable.filter((candidate) => !isLenient(candidate));
    const candidates = sound.length > 0 ? sound : viable;
    const best = candidates.filter((candidate) => !candidates.some((other) => isBetter(other, candidate)));
    if (best.length <= 1) return best;
    const left = checker.ranking.breakTie(best);
    const linkNames = left.map(({ callable }) => callable.global.linkName);
    return left.filter(({ callable }, index) => linkNames.indexOf(callable.global.linkName) === index);
  }

  choose(viable: readonly Candidate[], position: Position): Callable | undefined {
    const callables = this.best(viable).map(({ callable }) => callable);
    if (callables.length <= 1) return callables[0];
    return this.checker.fail(position, `this call of '${callables[0].global.name}' is ambiguous`, listing(callables));
  }

  resolve(
    callables: readonly Callable[],
    object: Operand | undefined,
    operands: readonly CppOperand[],
    position: Position,
  ): Callable {
    return (
      this.choose(this.viable(callables, object, operands), position) ??
      this.explain(callables, object, operands, position)
    );
  }

  private explain(
    callables: readonly Callable[],
    object: Operand | undefined,
    operands: readonly CppOperand[],
    position: Position,
  ): never {
    const { checker } = this;
    // A declaration that had an error may have left the name with none.
    if (callables.length === 0) abandon();
    const written = callables.filter(({ defaulted }) => !defaulted);
    const name = `'${callables[0].global.name}'`;
    const fitting = written.filter((callable) => takesCount(callable, operands.length));
    if (written.length === 1 && fitting.length === 0) {
      const [least, { parameters, variadic }] = [leastArguments(written[0]), written[0].type];
      const range = variadic
        ? `at least ${plural(least, "argument")}`
        : (least < parameters.length ? `${least} to ` : "") + plural(parameters.length, "argument");
      checker.fail(position, `${name} takes ${range}, not ${operands.length}`, listing(written));
    }
    if (fitting.length === 1) {
      const [callable] = fitting;
      if (object && callable.receiver && !checker.ranking.receiver(object, callable))
        checker.fail(position, `${name} is not const, so it cannot be called on ${describe(object.type)}`);
      for (const [index, parameter] of callable.type.parameters.slice(0, operands.length).entries())
        if (!checker.ranking.match(operands[index], parameter))
          checker.conversions.mismatch(operands[index], parameter, `argument ${index + 1} of ${name}`);
    }
    const types = operands.map(({ type, list }) => (list ? "{...}" : spellType(type))).join(", ");
    return checker.fail(position, `no ${name} takes (${types})`, listing(written));
  }
}
