// Building, copying and destroying objects.

import { designateStatic } from "../../../check/expressions/expressions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  constantOf,
  type Designation,
  designateAt,
  designateLocal,
  newLocal,
  type Operand,
  rvalue,
  type Value,
} from "../../../check/model/operand.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import {
  type ArrayType,
  alignmentOf,
  functionReturning,
  isComplete,
  isScalar,
  type PointerType,
  sizeOf,
  type Type,
  unqualified,
} from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type Callable, describeCallable } from "../model/callable.ts";
import type { Builder, CppOperand } from "../model/operands.ts";
import { type Class, classOf, elementClassOf } from "../model/scopes.ts";
import { kinship } from "../model/types.ts";
import { CONSTRUCTOR, extension } from "../syntax/extensions.ts";

function isFree({ deleted, access }: Callable): boolean {
  return !deleted && access === "public";
}

export class Objects {
  private readonly arrayDestructors = new Map<Class, StaticEntity>();

  constructor(private readonly checker: CppChecker) {}

  /** Whether a copy is a plain one, as in C, that needs no overload resolution. */
  copiesFreely(scope: Class): boolean {
    return scope.copiesBytes && scope.functions(CONSTRUCTOR).every((each) => !each.trivial || isFree(each));
  }

  assignsFreely(scope: Class): boolean {
    return (
      scope.assignsBytes && scope.dataSize === scope.type.record.size && scope.functions("operator=").every(isFree)
    );
  }

  /** Checks that there can be an object of the type. */
  requireConcrete(type: Type, position: Position): void {
    const scope = elementClassOf(type);
    if (!scope) return;
    if (type.kind === "array" && !isComplete(scope.type))
      this.checker.fail(position, `there can be no array of the incomplete type ${describe(scope.type)}`);
    const pure = scope.virtuals.find((each) => each.pure);
    if (pure)
      this.checker.fail(
        position,
        `${describe(scope.type)} is abstract, since ${describeCallable(pure)} is pure virtual`,
      );
  }

  /** A new object. It gets a place of its own unless whatever takes it has a better one. */
  temporary(type: Type, build: Builder, position: Position): Designation & CppOperand {
    const { checker } = this;
    this.requireConcrete(type, position);
    const object = designateLocal(type, newLocal(type, position), position);
    const statements = build(object);
    const registered = elementClassOf(type)?.destructor && checker.temporaries.add(object);
    const elide = (): Builder => {
      registered?.cancel();
      return build;
    };
    const built = checker.conversions.after(registered ? [...statements, registered.built] : statements, object);
    return { ...built, position, restriction: "temporary", elide };
  }

  /** `T(...)` or `T{...}`. */
  create(type: Type, source: syntax.Initialiser): Operand {
    const { initialisers } = this.checker;
    const { position } = source;
    if (!isComplete(type) && type.kind !== "array") this.checker.fail(position, `${describe(type)} is incomplete`);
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
    const { initialisers } = this.checker;
    const initialisation = source ? initialisers.check(type, source, false) : initialisers.byDefault(type, position);
    return ({ place }) => (initialisation ? initialisers.statements(initialisation, place, position) : []);
  }

  /** As `T()` does: zeros, or the default constructor. */
  valueBuilder(type: Type, position: Position): Builder {
    return this.builder(type, extension("arguments", { position }, { list: [] }), position);
  }

  /** Initialises a class from a constructor's arguments. */
  construct(scope: Class, operands: readonly CppOperand[], position: Position): Builder {
    const { checker } = this;
    const [first] = operands;
    if (!isComplete(scope.type)) checker.fail(position, `${describe(scope.type)} is incomplete`);
    const isSame = operands.length === 1 && kinship(first.type, scope.type) === 0;
    if (isSame && first.elide) return first.elide();
    return this.call(
      checker.overloads.resolve(scope.functions(CONSTRUCTOR), undefined, operands, position),
      operands,
      position,
    );
  }

  call(callable: Callable, operands: readonly Operand[], position: Position): Builder {
    const { calls, conversions } = this.checker;
    calls.use(callable, position);
    const values = calls.values(callable, operands, position);
    if (!callable.trivial)
      return (object) => [nodes.evaluate(conversions.discard(calls.emit(callable, object, values, position)))];
    return (object) => (values.length === 0 ? [] : this.copyBytes(object, designateAt(object.type, values[0])));
  }

  /** Initialises a class as `=` does in a declaration. */
  copy(operand: CppOperand, type: Type, subject: string): Builder {
    const { checker } = this;
    const { position, list } = operand;
    if (list) return this.builder(type, list, position);
    const match = checker.ranking.match(operand, type) ?? checker.conversions.mismatch(operand, type, subject);
    if (!match.via) return this.construct(classOf(type) as Class, [operand], position);
    return match.after
      ? this.copy(checker.conversions.through(match.via, operand), type, subject)
      : this.call(match.via, [operand], position);
  }

  /** Leaves out the padding at the end, where a derived class may keep members of its own. */
  copyBytes(to: Designation, from: Designation): Statement[] {
    const scope = classOf(to.type);
    const type = scope ? { size: scope.dataSize, alignment: alignmentOf(to.type) } : to.place.type;
    const source = { ...from.place, type };
    if (scope?.dataSize === 0) return [nodes.evaluate(this.checker.conversions.discard(from))];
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
    const { calls, conversions, expressions, types } = this.checker;
    const { type, position } = object;
    const destructor = elementClassOf(type)?.destructor;
    if (!destructor) return [];
    calls.use(destructor, position);
    if (type.kind === "array")
      return this.destroyElements(conversions.value(object), rvalue(types.size, expressions.sizeOf(type, position)));
    return [nodes.evaluate(conversions.discard(calls.emit(destructor, object, [], position, mayBeVirtual)))];
  }

  /** The loop is in a function, since what ends a scope is repeated at each way out of it, and labels must not be. */
  destroyElements(start: Value, bytes: Value): Statement[] {
    const { calls, conversions, functions, operators, output, types } = this.checker;
    const { position } = start;
    const scope = elementClassOf((start.type as PointerType).target) as Class;
    const type = functionReturning(types.void, [types.pointerTo(scope.type), types.size]);
    let entity = this.arrayDestructors.get(scope);
    if (!entity) {
      entity = {
        kind: "static",
        type,
        global: output.internal(`${scope.prefix}~${scope.name}[]`, "function", position),
        state: "defined",
        position,
      };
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
    const { types, expressions, operators } = this.checker;
    if (type.length !== undefined) return constantOf(types.size, type.length, position);
    const [whole, each] = [type, type.element].map((part) => rvalue(types.size, expressions.sizeOf(part, position)));
    return operators.binary("/", whole, each, position);
  }

  /** `count` must be fit to be evaluated many times. */
  repeat(
    count: Value,
    content: (element: (array: Operand) => Designation) => Statement[],
    backwards: boolean,
  ): Statement[] {
    const { conversions, operators, types } = this.checker;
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
