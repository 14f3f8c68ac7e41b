// Building, copying and destroying objects. An initialiser is checked into a `Builder`, which gives the statements for
// any place. So a new object can be built where it is wanted, which is copy elision, or else in a temporary.

import type { Functions } from "../../../check/declarations/functions.ts";
import type { Initialisers } from "../../../check/declarations/initialisers.ts";
import type { Operators } from "../../../check/expressions/operators.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  constantOf,
  type Designation,
  designateAt,
  designateLocal,
  designateStatic,
  newLocal,
  type Operand,
  rvalue,
  sizeExpression,
  type Value,
} from "../../../check/model/operand.ts";
import type { Output } from "../../../check/model/output.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import {
  type ArrayType,
  alignmentOf,
  functionReturning,
  innermostElement,
  isComplete,
  isScalar,
  type PointerType,
  sizeOf,
  type Type,
  unqualified,
} from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import type { CppCalls } from "../expressions/calls.ts";
import type { CppConversions } from "../expressions/conversions.ts";
import type { Overloads } from "../expressions/overloads.ts";
import type { Ranking } from "../expressions/ranking.ts";
import { describeCallable } from "../model/callable.ts";
import type { Builder, CppOperand } from "../model/operands.ts";
import { type Callable, type Class, classOf, elementClassOf, expectClass } from "../model/scopes.ts";
import { derivationDistance } from "../model/types.ts";
import type { DefaultInitialiser, ObjectBuilder } from "../recursion.ts";
import { CONSTRUCTOR, extension } from "../syntax/extensions.ts";

interface Needs extends Basics {
  readonly context: CppContext;
  readonly output: Output;
  readonly conversions: CppConversions;
  readonly operators: Operators;
  readonly initialisers: Initialisers & DefaultInitialiser;
  readonly calls: CppCalls;
  readonly functions: Functions;
  readonly ranking: Ranking;
  readonly overloads: Overloads;
}

export class Objects extends CheckerPart<Needs> implements ObjectBuilder {
  private readonly arrayDestructors = new Map<Class, StaticEntity>();

  /** Checks that there can be an object of the type. */
  requireConcrete(type: Type, position: Position): void {
    const scope = elementClassOf(type);
    if (!scope) return;
    if (type.kind === "array" && !isComplete(scope.type))
      this.report.fail(position, `there can be no array of the incomplete type ${describe(scope.type)}`);
    const pure = scope.virtuals.find((each) => each.pure);
    if (pure)
      this.report.fail(
        position,
        `${describe(scope.type)} is abstract, since ${describeCallable(pure)} is pure virtual`,
      );
  }

  temporary(type: Type, build: Builder, position: Position): Designation & CppOperand {
    this.requireConcrete(type, position);
    const object = designateLocal(type, newLocal(type, position), position);
    const statements = build(object);
    const registered = elementClassOf(type)?.destructor && this.destroyLater(object);
    const elide = (): Builder => {
      registered?.cancel();
      return build;
    };
    const built = this.parts.conversions.after(registered ? [...statements, registered.built] : statements, object);
    return { ...built, position, restriction: "temporary", elide };
  }

  /** `built` is to run when the temporary is complete. `cancel` says that it never will be. */
  private destroyLater(object: Designation): { readonly built: Statement; readonly cancel: () => void } {
    const { temporaries } = this.context;
    const { position } = object;
    const temporary = { object, flag: nodes.localPlace(newLocal(this.types.bool, position)) };
    temporaries.add(temporary);
    return {
      built: nodes.store(temporary.flag, nodes.number("u8", 1, position)),
      cancel: () => temporaries.delete(temporary),
    };
  }

  create(type: Type, source: syntax.Initialiser): Operand {
    const { initialisers } = this.parts;
    const { position } = source;
    if (!isComplete(type) && type.kind !== "array") this.report.fail(position, `${describe(type)} is incomplete`);
    const initialisation = initialisers.check(type, source, false);
    const [store] = initialisation.stores;
    if (isScalar(type))
      return rvalue(unqualified(type), store?.kind === "value" ? store.value : nodes.number(type.scalar, 0, position));
    return this.temporary(
      initialisation.type,
      ({ place }) => initialisers.statements(initialisation, place, position),
      position,
    );
  }

  /** Initialises an object of any type. Without a source it only runs the default constructors. */
  builder(type: Type, source: syntax.Initialiser | Operand | undefined, position: Position): Builder {
    const { initialisers } = this.parts;
    const initialisation = source ? initialisers.check(type, source, false) : initialisers.byDefault(type, position);
    return ({ place }) => (initialisation ? initialisers.statements(initialisation, place, position) : []);
  }

  /** As `T()` does: zeros, or the default constructor. */
  valueBuilder(type: Type, position: Position): Builder {
    return this.builder(type, extension("arguments", { position }, { list: [] }), position);
  }

  /** Initialises a class from a constructor's arguments. */
  construct(scope: Class, operands: readonly CppOperand[], position: Position): Builder {
    const [first] = operands;
    if (!isComplete(scope.type)) this.report.fail(position, `${describe(scope.type)} is incomplete`);
    const isSame = operands.length === 1 && derivationDistance(first.type, scope.type) === 0;
    if (isSame && first.elide) return first.elide();
    return this.call(
      this.parts.overloads.resolve(scope.functions(CONSTRUCTOR), undefined, operands, position),
      operands,
      position,
    );
  }

  call(callable: Callable, operands: readonly Operand[], position: Position): Builder {
    const { calls, conversions } = this.parts;
    calls.use(callable, position);
    const values = calls.values(callable, operands, position);
    if (!callable.trivial)
      return (object) => [nodes.evaluate(conversions.discard(calls.emit(callable, object, values, position)))];
    return (object) => (values.length === 0 ? [] : this.copyBytes(object, designateAt(object.type, values[0])));
  }

  copy(operand: CppOperand, type: Type, subject: string): Builder {
    const { position, list } = operand;
    if (list) return this.builder(type, list, position);
    const match = this.parts.ranking.match(operand, type) ?? this.parts.ranking.mismatch(operand, type, subject);
    if (!match.via) return this.construct(expectClass(type), [operand], position);
    return match.after
      ? this.copy(this.parts.conversions.through(match.via, operand), type, subject)
      : this.call(match.via, [operand], position);
  }

  /** Leaves out the padding at the end, where a derived class may keep members of its own. */
  copyBytes(to: Designation, from: Designation): Statement[] {
    const scope = classOf(to.type);
    const type = scope ? { size: scope.dataSize, alignment: alignmentOf(to.type) } : to.place.type;
    const source = { ...from.place, type };
    if (scope?.dataSize === 0) return [nodes.evaluate(this.parts.conversions.discard(from))];
    return [nodes.store({ ...to.place, type }, nodes.load(source, to.position))];
  }

  zero({ type, place, position }: Designation): Statement {
    const size = classOf(type)?.dataSize;
    return nodes.evaluate({
      kind: "zero",
      type: "void",
      place: size === undefined ? place : { ...place, type: { size, alignment: alignmentOf(type) } },
      position,
    });
  }

  destroy(object: Designation, mayBeVirtual = false): Statement[] {
    const { types } = this;
    const { calls, conversions } = this.parts;
    const { type, position } = object;
    const destructor = elementClassOf(type)?.destructor;
    if (!destructor) return [];
    calls.use(destructor, position);
    if (type.kind === "array")
      return this.destroyElements(
        conversions.value(object),
        rvalue(types.size, sizeExpression(this.types, type, position)),
      );
    return [nodes.evaluate(conversions.discard(calls.emit(destructor, object, [], position, mayBeVirtual)))];
  }

  /** The loop is in a function, since what ends a scope is repeated at each way out of it, and labels must not be. */
  destroyElements(start: Value, bytes: Value): Statement[] {
    const { types } = this;
    const { calls, conversions, functions, operators, output } = this.parts;
    const { position } = start;
    const scope = expectClass(innermostElement((start.type as PointerType).target));
    const type = functionReturning(types.void, [types.pointerTo(scope.type), types.size]);
    let entity = this.arrayDestructors.get(scope);
    if (!entity) {
      entity = output.newStatic(`${scope.prefix}~${scope.name}[]`, type, position);
      this.arrayDestructors.set(scope, entity);
      const parameters = type.parameters.map((parameter) => newLocal(parameter, position));
      const [first, size] = parameters.map((local, index) =>
        conversions.value(designateLocal(type.parameters[index], local, position)),
      );
      const count = operators.binary("/", size, constantOf(types.size, sizeOf(scope.type), position), position);
      functions.emit(entity, type, position, () => ({
        parameters,
        prologue: this.repeat(count, (element) => this.destroy(element(first)), true),
      }));
    }
    return [
      nodes.evaluate(
        conversions.discard(
          calls.invoke(
            designateStatic(entity, position),
            [rvalue(type.parameters[0], start.expression), bytes],
            position,
          ),
        ),
      ),
    ];
  }

  /** A loop over an array. `element` picks the current element from it, or from another array like it. */
  overElements(array: Designation, content: (element: (array: Operand) => Designation) => Statement[]): Statement[] {
    const { type, position } = array;
    if (type.kind !== "array") throw new Error("only an array has elements");
    return this.repeat(this.lengthOf(type, position), content, false);
  }

  lengthOf(type: ArrayType, position: Position): Value {
    const { types } = this;
    const { operators } = this.parts;
    if (type.length !== undefined) return constantOf(types.size, type.length, position);
    const [whole, each] = [type, type.element].map((part) =>
      rvalue(types.size, sizeExpression(this.types, part, position)),
    );
    return operators.binary("/", whole, each, position);
  }

  /** `count` must be fit to be evaluated many times. */
  repeat(
    count: Value,
    content: (element: (array: Operand) => Designation) => Statement[],
    backwards: boolean,
  ): Statement[] {
    const { types } = this;
    const { conversions, operators } = this.parts;
    const { position } = count;
    const counter = designateLocal(types.size, newLocal(types.size, position), position);
    const index = conversions.value(counter);
    const [zero, one] = [0, 1].map((value) => constantOf(types.size, value, position));
    const current = backwards ? operators.binary("-", index, one, position) : index;
    const statements = content((array) => operators.subscript(array, current, position) as Designation);
    if (statements.length === 0) return [];
    return [
      nodes.store(counter.place, (backwards ? count : zero).expression),
      {
        kind: "loop",
        testFirst: true,
        condition: operators.binary("!=", index, backwards ? zero : count, position).expression,
        body: nodes.block(statements, position),
        step: nodes.assign(
          counter.place,
          operators.binary(backwards ? "-" : "+", index, one, position).expression,
          position,
        ),
        continueLabel: { name: "continue" },
        breakLabel: { name: "break" },
        position,
      },
    ];
  }
}
