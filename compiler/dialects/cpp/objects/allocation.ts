// `new` and `delete`.

import * as nodes from "../../../check/model/nodes.ts";
import { constantOf, designateAt, type Operand, rvalue, type Value } from "../../../check/model/operand.ts";
import { NO_POSITION, type Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { arrayOf, functionReturning, isComplete, sizeOf, type Type } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import type { Callable } from "../model/callable.ts";
import type { Builder } from "../model/operands.ts";
import { elementClassOf, functionsOf } from "../model/scopes.ts";
import type { Extension } from "../syntax/extensions.ts";

function when(condition: Expression, statements: readonly Statement[]): Statement {
  const { position } = condition;
  return { kind: "if", condition, consequent: nodes.block(statements, position), position };
}

function takeSize(deallocators: readonly Callable[]): boolean {
  return deallocators.every(({ type }) => type.parameters.length > 1);
}

export class Allocation {
  constructor(private readonly checker: CppChecker) {}

  /** The library defines these, and an add-in may replace them. */
  predeclare(): void {
    const { types, linkage } = this.checker;
    const pointer = types.pointerTo(types.void);
    for (const suffix of ["", "[]"]) {
      const declare = (text: string, result: Type, parameter: Type): void => {
        const name = { text: `operator ${text}${suffix}`, position: NO_POSITION };
        linkage.declareFunction({
          name,
          type: functionReturning(result, [parameter]),
          isStatic: false,
          thisQualifiers: 0,
        });
      };
      declare("new", pointer, types.size);
      declare("delete", types.void, pointer);
    }
  }

  private functionsFor(operator: string, type: Type, global: boolean, position: Position): readonly Callable[] {
    const { names, fileScope } = this.checker;
    const name = { text: `operator ${operator}`, position };
    const scope = global ? undefined : elementClassOf(type);
    return functionsOf(((scope && names.inside(scope, name)) ?? names.inside(fileScope, name))?.entity);
  }

  /** An array keeps its length just before its elements, if `delete[]` will need it. */
  private cookieSize(element: Type, global: boolean): number {
    const isNeeded =
      elementClassOf(element)?.destructor || takeSize(this.functionsFor("delete[]", element, global, NO_POSITION));
    return isNeeded ? this.checker.types.size.size : 0;
  }

  private moved({ expression, position }: Value, bytes: number): Expression {
    return nodes.offset(expression, nodes.number(this.checker.types.int.scalar, bytes, position), position);
  }

  private keep(operand: Operand, statements: Statement[]): Value {
    const { conversions } = this.checker;
    const { statements: first, kept } = conversions.keep(operand);
    statements.push(...first);
    return conversions.value(kept);
  }

  new({ element: name, lengths, placement, source, global, position }: Extension<"new">): Operand {
    const { checker } = this;
    const { conversions, expressions, objects, operators, types } = checker;
    const derivations = lengths
      .slice(1)
      .toReversed()
      .map((length): syntax.Derivation => ({ kind: "array", qualifiers: [], length, position }));
    const named = checker.typeNames.derive(checker.typeNames.resolve(name), { derivations }).type;
    const element = lengths.length === 0 && named.kind === "array" ? named.element : named;
    if (!isComplete(named) || named.kind === "reference")
      checker.fail(position, `'new' cannot make ${describe(named)}`);
    checker.objects.requireConcrete(element, position);
    const statements: Statement[] = [];
    const sized = (bytes: number): Value => constantOf(types.size, bytes, position);
    let count = element === named ? undefined : sized(sizeOf(named) / sizeOf(element));
    if (lengths.length > 0)
      count = this.keep(
        conversions.scalar(expressions.integerOperand(lengths[0], "an array's length"), types.size),
        statements,
      );
    const isPlaced = placement.length > 0;
    const extra = placement.map((node) => expressions.check(node));
    const cookie =
      count && extra[0]?.type.kind !== "pointer" && extra[0]?.type.kind !== "array"
        ? this.cookieSize(element, global)
        : 0;
    const size = count ? this.arraySize(count, sizeOf(element), cookie) : sized(sizeOf(element));
    const candidates = this.functionsFor(count ? "new[]" : "new", element, global, position);
    if (isPlaced && candidates.length === 1 && candidates[0].position === NO_POSITION)
      checker.fail(position, "this form of 'new' needs '#include <new>'");
    const operands = [size, ...extra];
    const block = this.keep(checker.calls.callBest(candidates, undefined, operands, position), statements);
    const type = types.pointerTo(element);
    const start = rvalue(type, this.moved(block, cookie));
    const built = count
      ? this.buildElements(start, element, count, source)
      : objects.builder(element, source, position)(operators.indirection(start, position));
    if (count && cookie > 0)
      built.unshift(nodes.store(designateAt(types.size, block.expression).place, count.expression));
    if (isPlaced)
      return rvalue(
        type,
        nodes.sequence(
          [...statements, when(block.expression, built)],
          nodes.conditional(block.expression, start.expression, block.expression),
        ),
      );
    // There are no exceptions, so what would throw stops the run.
    const failure = nodes.evaluate(
      nodes.trap(
        `out of memory: 'new' found no room for ${describe(count ? arrayOf(element, undefined) : element)}`,
        position,
      ),
    );
    return rvalue(
      type,
      nodes.sequence(
        [...statements, when(nodes.compareWithZero("u8", "==", block.expression), [failure]), ...built],
        start.expression,
      ),
    );
  }

  /** A size that would wrap becomes one that no heap has. */
  private arraySize(count: Value, each: number, cookie: number): Value {
    const { operators, types } = this.checker;
    const { position } = count;
    const sized = (bytes: number): Value => constantOf(types.size, bytes, position);
    const most = 2 ** (8 * types.size.size - 1) - 1;
    const bytes = operators.binary("+", operators.binary("*", count, sized(each), position), sized(cookie), position);
    const fits = operators.binary("<=", count, sized(Math.floor(most / Math.max(each, 1))), position);
    return rvalue(types.size, nodes.conditional(fits.expression, bytes.expression, sized(most).expression));
  }

  /** Initialises an array whose length is known only at run time. */
  buildElements(start: Value, element: Type, count: Value, source: syntax.Initialiser | undefined): Statement[] {
    const { initialisers, objects, operators, types } = this.checker;
    const { position } = start;
    const listed =
      source?.kind === "braces" && source.start < source.end
        ? initialisers.check(arrayOf(element, undefined), source, false)
        : undefined;
    const given = constantOf(types.size, listed ? sizeOf(listed.type) / sizeOf(element) : 0, position);
    if (source && !listed && initialisers.operands(source).length > 0)
      this.checker.fail(source.position, "an array from 'new' takes its values in braces");
    const first = listed
      ? initialisers.statements(listed, designateAt(listed.type, start.expression).place, position)
      : [];
    const left = operators.binary("-", count, given, position);
    if (
      left.expression.kind === "integer" &&
      count.expression.kind === "integer" &&
      left.expression.value > count.expression.value
    )
      this.checker.fail(position, "there are more initialisers than elements");
    if (nodes.truthOf(left.expression) === false) return first;
    const rest = operators.binary("+", start, given, position);
    const builder = (): Builder =>
      source ? objects.valueBuilder(element, position) : objects.builder(element, undefined, position);
    return [
      ...first,
      ...objects.repeat(left, (at) => [...this.checker.temporaries.statements(() => builder()(at(rest)))], false),
    ];
  }

  delete({ operand, array, global, position }: Extension<"delete">): Operand {
    const { checker } = this;
    const { conversions, objects, operators, types } = checker;
    const statements: Statement[] = [];
    const pointer = this.keep(conversions.toScalar(checker.expressions.check(operand)), statements);
    if (pointer.type.kind !== "pointer")
      return checker.fail(position, `'delete' needs a pointer, not ${describe(pointer.type)}`);
    const { target } = pointer.type;
    if (!isComplete(target)) checker.warning(position, `${describe(target)} is incomplete, so no destructor runs here`);
    const candidates = this.functionsFor(array ? "delete[]" : "delete", target, global, position);
    const cookie = array ? this.cookieSize(target, global) : 0;
    const block = rvalue(types.pointerTo(types.void), this.moved(pointer, -cookie));
    const ending = array ? [] : objects.destroy(operators.indirection(pointer, position), true);
    let size = constantOf(types.size, sizeOf(target), position);
    if (cookie > 0) {
      const bytes = operators.binary("*", this.keep(designateAt(types.size, block.expression), ending), size, position);
      if (elementClassOf(target)?.destructor) ending.push(...objects.destroyElements(pointer, bytes));
      size = operators.binary("+", bytes, constantOf(types.size, cookie, position), position);
    }
    const operands = takeSize(candidates) ? [block, size] : [block];
    const release = checker.calls.callBest(candidates, undefined, operands, position);
    statements.push(when(pointer.expression, [...ending, nodes.evaluate(conversions.discard(release))]));
    return rvalue(types.void, nodes.effects(statements, position));
  }
}
