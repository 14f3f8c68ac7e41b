// The constructors, assignments and destructor that a class has without declaring them, or declares `= default`.

import type { TypeNames } from "../../../check/declarations/type-names.ts";
import type { Conversions } from "../../../check/expressions/conversions.ts";
import type { Expressions } from "../../../check/expressions/expressions.ts";
import { type Designation, newLocal } from "../../../check/model/operand.ts";
import { Scope, type Variable } from "../../../check/model/scope.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Position } from "../../../source/position.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { CONST, functionReturning, isComplete, qualified, type Type } from "../../../types/type.ts";
import type { CppFunctions } from "../declarations/functions.ts";
import type { CppLinkage } from "../declarations/linkage.ts";
import { describeCallable } from "../model/callable.ts";
import { expiring } from "../model/operands.ts";
import { type Callable, type Class, classOf, elementClassOf, overloadSet } from "../model/scopes.ts";
import { sameParameters, withoutReference } from "../model/types.ts";
import type { ImplicitMemberWriter } from "../recursion.ts";
import { CONSTRUCTOR, DESTRUCTOR } from "../syntax/extensions.ts";
import type { Objects } from "./objects.ts";
import { dataMembers, type Subobjects } from "./subobjects.ts";
import type { Virtuals } from "./virtuals.ts";

const ASSIGNMENT = "operator=";

type Role = "default" | "copy" | "move" | "destroy";

function roleOf({ key, type: { parameters }, receiver, defaults }: Callable): Role | undefined {
  if (key === DESTRUCTOR) return "destroy";
  if (key !== CONSTRUCTOR && key !== ASSIGNMENT) return undefined;
  const [first] = parameters;
  if (!first) return "default";
  if (classOf(withoutReference(first)) !== receiver || (parameters.length > 1 && !defaults[1])) return undefined;
  return first.kind === "reference" && first.rvalue ? "move" : "copy";
}

function isCopy(callable: Callable): boolean {
  return roleOf(callable) === "copy" || roleOf(callable) === "move";
}

interface Needs extends Basics {
  readonly conversions: Conversions;
  readonly typeNames: TypeNames;
  readonly linkage: CppLinkage;
  readonly expressions: Expressions;
  readonly functions: CppFunctions;
  readonly virtuals: Virtuals;
  readonly objects: Objects;
  readonly subobjects: Subobjects;
}

export class ImplicitMembers extends CheckerPart<Needs> implements ImplicitMemberWriter {
  private readonly inheriting = new Set<Class>();

  /** `using Base::Base;` */
  inheritConstructors(scope: Class, position: Position): void {
    if (!scope.base) this.report.fail(position, `${describe(scope.type)} has no base to take constructors from`);
    this.inheriting.add(scope);
  }

  declareDefaulted(callable: Callable, position: Position): void {
    const { receiver } = callable;
    if (!receiver || !roleOf(callable)) this.report.fail(position, `${describeCallable(callable)} cannot be defaulted`);
    else if (isComplete(receiver.type)) this.write(callable, position);
    else callable.defaulted = true;
  }

  private add(scope: Class, key: string, result: Type, parameters: readonly Type[]): Callable {
    const name = { text: key, position: scope.position };
    const declaration = { name, type: functionReturning(result, parameters), isStatic: false, thisQualifiers: 0 };
    const callable = this.parts.linkage.createFunction(declaration, scope, false);
    callable.defaulted = true;
    scope.names.set(key, overloadSet([...scope.functions(key), callable]));
    return callable;
  }

  /** Completes a class's special members, and works out which of them need no code. */
  declare(scope: Class): void {
    const { record } = scope.type;
    const members = record.keyword === "union" ? [] : dataMembers(scope);
    const parts = [...(scope.base ? [scope.base] : []), ...members.flatMap(({ type }) => elementClassOf(type) ?? [])];
    const written = scope.functions(CONSTRUCTOR);
    if (scope.isPolymorphic || this.inheriting.has(scope) || written.some((each) => !each.defaulted && !each.deleted))
      scope.isAggregate = false;
    scope.access = "public";
    this.declareMissing(scope, parts);
    const isSimple = (has: (part: Class) => boolean): boolean => !scope.isPolymorphic && parts.every(has);
    const markTrivial = (callables: readonly Callable[], canBeTrivial: boolean): boolean => {
      for (const callable of callables) callable.trivial = callable.defaulted && canBeTrivial;
      return callables.every(({ trivial }) => trivial);
    };
    const [constructors, assignments] = [CONSTRUCTOR, ASSIGNMENT].map((key) =>
      scope.functions(key).filter(({ home }) => home === scope),
    );
    const defaultConstructors = constructors.filter((each) => roleOf(each) === "default");
    const hasReference = members.some(({ type }) => type.kind === "reference");
    const needsNothing =
      isSimple((part) => part.triviallyConstructible) && scope.defaultInitialisers.size === 0 && !hasReference;
    scope.triviallyConstructible =
      markTrivial(defaultConstructors, needsNothing) && defaultConstructors.some(({ access }) => access === "public");
    scope.triviallyCopyable = markTrivial(
      constructors.filter(isCopy),
      isSimple((part) => part.copiesFreely),
    );
    const partsAssign = isSimple(
      (part) => part.triviallyAssignable && part.functions(ASSIGNMENT).every(({ deleted }) => !deleted),
    );
    scope.triviallyAssignable = markTrivial(
      assignments.filter(isCopy),
      partsAssign && !hasReference && !record.hasConstMember,
    );
    const [destructor] = scope.functions(DESTRUCTOR);
    const isTrivial = destructor?.defaulted && destructor.slot === undefined && parts.every((part) => !part.destructor);
    scope.destructor = isTrivial ? undefined : destructor;
    scope.changesWhenConst ||= scope.destructor !== undefined || parts.some((part) => part.changesWhenConst);
  }

  private declareMissing(scope: Class, parts: readonly Class[]): void {
    const { types } = this;
    const { typeNames, virtuals } = this.parts;
    const { type, position } = scope;
    const has = (key: string, role: Role): boolean =>
      scope.functions(key).some((each) => each.home === scope && roleOf(each) === role);
    const declares = (role: Role): boolean => has(CONSTRUCTOR, role) || has(ASSIGNMENT, role);
    const declaresMove = declares("move");
    const movesDiffer = parts.some((part) => !part.triviallyCopyable || !part.triviallyAssignable);
    const getsMove = !declares("copy") && !declaresMove && !has(DESTRUCTOR, "destroy") && movesDiffer;
    if (scope.functions(CONSTRUCTOR).length === 0) this.add(scope, CONSTRUCTOR, types.void, []);
    for (const key of [CONSTRUCTOR, ASSIGNMENT]) {
      const result = key === CONSTRUCTOR ? types.void : typeNames.reference(type, false, position);
      if (!has(key, "copy"))
        this.add(scope, key, result, [typeNames.reference(qualified(type, CONST), false, position)]).deleted =
          declaresMove;
      if (getsMove) this.add(scope, key, result, [typeNames.reference(type, true, position)]);
    }
    if (!has(DESTRUCTOR, "destroy") && parts.some((part) => part.destructor))
      virtuals.declare(scope, this.add(scope, DESTRUCTOR, types.void, []), {});
    for (const inherits of this.inheriting.has(scope) ? (scope.base?.functions(CONSTRUCTOR) ?? []) : []) {
      if (isCopy(inherits) || scope.functions(CONSTRUCTOR).some((own) => sameParameters(own.type, inherits.type)))
        continue;
      const { explicit, defaults, deleted } = inherits;
      Object.assign(this.add(scope, CONSTRUCTOR, types.void, inherits.type.parameters), {
        inherits,
        explicit,
        defaults,
        deleted,
      });
    }
  }

  define(callable: Callable, position: Position): void {
    if (!callable.defaulted || callable.trivial || callable.state === "defined") return;
    callable.inlining = "hinted";
    callable.global.weak = callable.global.linkage === "external";
    this.write(callable, position);
  }

  private write(callable: Callable, position: Position): void {
    callable.state = "defined";
    const variables = callable.type.parameters.map(
      (type): Variable => ({
        kind: "variable",
        type,
        base: { kind: "local", local: newLocal(type, position) },
        position,
      }),
    );
    this.nesting.descend(position);
    this.context.within(new Scope(callable.home), () =>
      this.parts.functions.defineCallable(callable, variables, position, (self) => {
        const operands = variables.map((variable) => {
          const object = this.parts.expressions.entity(variable, { text: "", position }) as Designation;
          return variable.type.kind === "reference" && !variable.type.rvalue ? object : expiring(object);
        });
        return this.body(callable, self as Designation, operands);
      }),
    );
    this.nesting.ascend();
  }

  private body(callable: Callable, self: Designation, operands: readonly Designation[]): Statement[] {
    const { subobjects, objects, conversions } = this.parts;
    const { key, inherits } = callable;
    const { position } = self;
    if (key === DESTRUCTOR) return subobjects.destructorBody(self, () => []);
    if (inherits) return subobjects.initialise(self, [], () => objects.call(inherits, operands, position));
    if (operands.length === 0) return subobjects.initialise(self, []);
    if (key === CONSTRUCTOR) return subobjects.copy(self, operands[0], false);
    return [
      ...subobjects.copy(self, operands[0], true),
      { kind: "return", value: conversions.addressOf(self).expression, position },
    ];
  }
}
