// Overload resolution: which of a name's functions a call means.

import { plural } from "../../../check/expressions/calls.ts";
import type { Operand } from "../../../check/model/operand.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import { abandon } from "../../../check/reporter.ts";
import type { Note, Position } from "../../../source/position.ts";
import type { Name } from "../../../syntax/syntax-tree.ts";
import { describe, spellType } from "../../../types/describe.ts";
import type { Type } from "../../../types/type.ts";
import { describeCallable, leastArguments, takesCount } from "../model/callable.ts";
import type { Candidate } from "../model/matches.ts";
import type { CppOperand } from "../model/operands.ts";
import { type Callable, classOf, enumOf, functionsOf, type NamedScope, namespaceAround } from "../model/scopes.ts";
import type { Ranking } from "./ranking.ts";

const MOST_LISTED = 8;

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

interface Needs extends Basics {
  readonly ranking: Ranking;
}

export class Overloads extends CheckerPart<Needs> {
  /** Adds the functions of the name in the namespaces of the operands' types. */
  withArgumentDependent(known: readonly Callable[], name: Name, operands: readonly Operand[]): readonly Callable[] {
    const scopes = operands.flatMap(({ type }) => associatedScopes(type));
    if (scopes.length === 0) return known;
    return [...new Set([...known, ...scopes.flatMap((scope) => functionsOf(scope.names.get(name.text)))])];
  }

  choose(viable: readonly Candidate[], position: Position): Callable | undefined {
    const callables = this.parts.ranking.best(viable).map(({ callable }) => callable);
    if (callables.length <= 1) return callables[0];
    return this.report.fail(position, `this call of '${callables[0].global.name}' is ambiguous`, listing(callables));
  }

  resolve(
    callables: readonly Callable[],
    object: Operand | undefined,
    operands: readonly CppOperand[],
    position: Position,
  ): Callable {
    return (
      this.choose(this.parts.ranking.viable(callables, object, operands), position) ??
      this.explain(callables, object, operands, position)
    );
  }

  private explain(
    callables: readonly Callable[],
    object: Operand | undefined,
    operands: readonly CppOperand[],
    position: Position,
  ): never {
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
      this.report.fail(position, `${name} takes ${range}, not ${operands.length}`, listing(written));
    }
    if (fitting.length === 1) {
      const [callable] = fitting;
      if (object && callable.receiver && !this.parts.ranking.receiver(object, callable))
        this.report.fail(position, `${name} is not const, so it cannot be called on ${describe(object.type)}`);
      for (const [index, parameter] of callable.type.parameters.slice(0, operands.length).entries())
        if (!this.parts.ranking.match(operands[index], parameter))
          this.parts.ranking.mismatch(operands[index], parameter, `argument ${index + 1} of ${name}`);
    }
    const types = operands.map(({ type, list }) => (list ? "{...}" : spellType(type))).join(", ");
    return this.report.fail(position, `no ${name} takes (${types})`, listing(written));
  }
}
