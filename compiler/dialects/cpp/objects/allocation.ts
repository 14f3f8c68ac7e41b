// `new` and `delete`.

import type { Initialisers } from "../../../check/declarations/initialisers.ts";
import type { TypeNames } from "../../../check/declarations/type-names.ts";
import type { Operators } from "../../../check/expressions/operators.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { constantOf, designateAt, type Operand, rvalue, type Value } from "../../../check/model/operand.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { ExpressionChecker } from "../../../check/recursion.ts";
import { NO_POSITION, type Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Expression, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { arrayOf, functionReturning, isComplete, sizeOf, type Type } from "../../../types/type.ts";
import type { CppLinkage } from "../declarations/linkage.ts";
import type { CppNames } from "../declarations/names.ts";
import type { CppCalls } from "../expressions/calls.ts";
import type { CppConversions } from "../expressions/conversions.ts";
import type { Lists } from "../expressions/lists.ts";
import type { Builder } from "../model/operands.ts";
import { type Callable, elementClassOf, functionsOf } from "../model/scopes.ts";
import type { Extension } from "../syntax/extensions.ts";
import type { Objects } from "./objects.ts";
import type { Temporaries } from "./temporaries.ts";

function when(condition: Expression, statements: readonly Statement[]): Statement {
  const { position } = condition;
  return { kind: "if", condition, consequent: nodes.block(statements, position), position };
}

function takeSize(deallocators: readonly Callable[]): boolean {
  return deallocators.every(({ type }) => type.parameters.length > 1);
}

interface Needs extends Basics {
  readonly names: CppNames;
  readonly conversions: CppConversions;
  readonly operators: Operators;
  readonly typeNames: TypeNames;
  readonly linkage: CppLinkage;
  readonly initialisers: Initialisers;
  readonly calls: CppCalls;
  readonly expressions: ExpressionChecker;
  readonly lists: Lists;
  readonly objects: Objects;
  readonly temporaries: Temporaries;
}

export class Allocation extends CheckerPart<Needs> {
  /** The library defines these, and an add-in may replace them. */
  predeclare(): void {
    const { types } = this;
    const { linkage } = this.parts;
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
    const { fileScope } = this.context;
    const { names } = this.parts;
    const name = { text: `operator ${operator}`, position };
    const scope = global ? undefined : elementClassOf(type);
    return functionsOf(((scope && names.inside(scope, name)) ?? names.inside(fileScope, name))?.entity);
  }

  /** An array keeps its length just before its elements, if `delete[]` will need it. */
  private cookieSize(element: Type, global: boolean): number {
    const isNeeded =
      elementClassOf(element)?.destructor || takeSize(this.functionsFor("delete[]", element, global, NO_POSITION));
    return isNeeded ? this.types.size.size : 0;
  }

  private moved({ expression, position }: Value, bytes: number): Expression {
    return nodes.offset(expression, nodes.number(this.types.int.scalar, bytes, position), position);
  }

  private evaluateOnce(operand: Operand, statements: Statement[]): Value {
    const { conversions } = this.parts;
    const { statements: first, kept } = conversions.evaluateOnce(operand);
    statements.push(...first);
    return conversions.value(kept);
  }

  new({ element: name, lengths, placement, source, global, position }: Extension<"new">): Operand {
    const { types } = this;
    const { conversions, expressions, objects, operators } = this.parts;
    const derivations = lengths
      .slice(1)
      .toReversed()
      .map((length): syntax.Derivation => ({ kind: "array", qualifiers: [], length, position }));
    const named = this.parts.typeNames.derive(this.parts.typeNames.resolve(name), { derivations }).type;
    const element = lengths.length === 0 && named.kind === "array" ? named.element : named;
    if (!isComplete(named) || named.kind === "reference")
      this.report.fail(position, `'new' cannot make ${describe(named)}`);
    this.parts.objects.requireConcrete(element, position);
    const statements: Statement[] = [];
    const sized = (bytes: number): Value => constantOf(types.size, bytes, position);
    let count = element === named ? undefined : sized(sizeOf(named) / sizeOf(element));
    if (lengths.length > 0)
      count = this.evaluateOnce(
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
      this.report.fail(position, "this form of 'new' needs '#include <new>'");
    const operands = [size, ...extra];
    const block = this.evaluateOnce(this.parts.calls.callBest(candidates, undefined, operands, position), statements);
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
    const { types } = this;
    const { operators } = this.parts;
    const { position } = count;
    const sized = (bytes: number): Value => constantOf(types.size, bytes, position);
    const most = 2 ** (8 * types.size.size - 1) - 1;
    const bytes = operators.binary("+", operators.binary("*", count, sized(each), position), sized(cookie), position);
    const fits = operators.binary("<=", count, sized(Math.floor(most / Math.max(each, 1))), position);
    return rvalue(types.size, nodes.conditional(fits.expression, bytes.expression, sized(most).expression));
  }

  /** Initialises an array whose length is known only at run time. */
  buildElements(start: Value, element: Type, count: Value, source: syntax.Initialiser | undefined): Statement[] {
    const { types } = this;
    const { initialisers, objects, operators } = this.parts;
    const { position } = start;
    const listed =
      source?.kind === "braces" && source.start < source.end
        ? initialisers.check(arrayOf(element, undefined), source, false)
        : undefined;
    const given = constantOf(types.size, listed ? sizeOf(listed.type) / sizeOf(element) : 0, position);
    if (source && !listed && this.parts.lists.operands(source).length > 0)
      this.report.fail(source.position, "an array from 'new' takes its values in braces");
    const first = listed
      ? initialisers.statements(listed, designateAt(listed.type, start.expression).place, position)
      : [];
    const left = operators.binary("-", count, given, position);
    if (
      left.expression.kind === "integer" &&
      count.expression.kind === "integer" &&
      left.expression.value > count.expression.value
    )
      this.report.fail(position, "there are more initialisers than elements");
    if (nodes.truthOf(left.expression) === false) return first;
    const rest = operators.binary("+", start, given, position);
    const builder = (): Builder =>
      source ? objects.valueBuilder(element, position) : objects.builder(element, undefined, position);
    return [
      ...first,
      ...objects.repeat(left, (at) => [...this.parts.temporaries.statements(() => builder()(at(rest)))], false),
    ];
  }

  delete({ operand, array, global, position }: Extension<"delete">): Operand {
    const { types } = this;
    const { conversions, objects, operators } = this.parts;
    const statements: Statement[] = [];
    const pointer = this.evaluateOnce(conversions.toScalar(this.parts.expressions.check(operand)), statements);
    if (pointer.type.kind !== "pointer")
      return this.report.fail(position, `'delete' needs a pointer, not ${describe(pointer.type)}`);
    const { target } = pointer.type;
    if (!isComplete(target))
      this.report.warning(position, `${describe(target)} is incomplete, so no destructor runs here`);
    const candidates = this.functionsFor(array ? "delete[]" : "delete", target, global, position);
    const cookie = array ? this.cookieSize(target, global) : 0;
    const block = rvalue(types.pointerTo(types.void), this.moved(pointer, -cookie));
    const ending = array ? [] : objects.destroy(operators.indirection(pointer, position), true);
    let size = constantOf(types.size, sizeOf(target), position);
    if (cookie > 0) {
      const bytes = operators.binary(
        "*",
        this.evaluateOnce(designateAt(types.size, block.expression), ending),
        size,
        position,
      );
      if (elementClassOf(target)?.destructor) ending.push(...objects.destroyElements(pointer, bytes));
      size = operators.binary("+", bytes, constantOf(types.size, cookie, position), position);
    }
    const operands = takeSize(candidates) ? [block, size] : [block];
    const release = this.parts.calls.callBest(candidates, undefined, operands, position);
    statements.push(when(pointer.expression, [...ending, nodes.evaluate(conversions.discard(release))]));
    return rvalue(types.void, nodes.effects(statements, position));
  }
}
