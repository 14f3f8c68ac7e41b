// Declarations and definitions of functions, members among them.

import type { Declared } from "../../../check/declarations/declarations.ts";
import { type Entry, Functions, hasSpecifier, localOf } from "../../../check/declarations/functions.ts";
import type { Prototype } from "../../../check/declarations/type-names.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designateAt, newLocal } from "../../../check/model/operand.ts";
import type { StaticEntity, Variable } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type * as tree from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type FunctionType, isComplete, qualified } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type Callable, CppBody } from "../model/callable.ts";
import { Class, namespaceAround } from "../model/scopes.ts";
import { travelsByAddress } from "../model/types.ts";
import {
  asExtension,
  CONSTRUCTOR,
  DESTRUCTOR,
  type FunctionDefinition,
  type QualifiedName,
} from "../syntax/extensions.ts";
import type { CppDeclared } from "./declarations.ts";
import { faultInSpecialFunction } from "./special-functions.ts";

export class CppFunctions extends Functions {
  declare protected readonly checker: CppChecker;
  /** The functions defined in the classes that are open. A body sees all of its class, so it waits for the end. */
  private waiting: Callable[] | undefined;

  deferringBodies(defineClass: () => void): void {
    const isOutermost = !this.waiting;
    const waiting = this.waiting ?? [];
    this.waiting = waiting;
    try {
      defineClass();
    } finally {
      if (isOutermost) this.waiting = undefined;
    }
    if (isOutermost) for (const callable of waiting) callable.pendingBody?.();
  }

  override declare(declared: CppDeclared, defining = false): Callable | undefined {
    const callable = super.declare(declared, defining) as Callable | undefined;
    if (callable && declared.initialiser) this.declareWithoutBody(callable, declared);
    return callable;
  }

  declareFriend(declared: CppDeclared): Callable | undefined {
    const { checker } = this;
    const owner = checker.scope;
    const { name }: { name: QualifiedName } = declared;
    if (!(owner instanceof Class) || declared.type.kind !== "function")
      return checker.fail(name.position, "only a class can have a friend, and that must be a function or a class");
    const home = name.path ? checker.names.scopeAt(name.path) : namespaceAround(owner);
    const callable = checker.within(home, () => this.declare(declared));
    if (callable) owner.friends.add(callable);
    return callable;
  }

  protected override link(declared: CppDeclared): Callable | undefined {
    const { checker } = this;
    const { name, prototype }: { name: QualifiedName; prototype: Prototype | undefined } = declared;
    const qualifiers = prototype?.node.qualifiers ?? [];
    const thisQualifiers = checker.typeNames.qualifiers(qualifiers);
    const type = declared.type as FunctionType;
    const callable = checker.linkage.declareFunction({
      name,
      type,
      thisQualifiers,
      isStatic: declared.storage === "static",
    });
    if (!callable) return undefined;
    const has = (text: string): boolean =>
      hasSpecifier(declared, text) || qualifiers.some((each) => each.kind === "keyword" && each.text === text);
    if (!callable.receiver && (thisQualifiers || has("virtual") || has("override")))
      checker.fail(
        name.position,
        `'${callable.global.name}' has no 'this', so it cannot be ${thisQualifiers ? "const" : "virtual"}`,
      );
    for (const [index, { defaultValue }] of prototype?.node.parameters.entries() ?? [])
      if (defaultValue)
        callable.defaults[index] = { value: defaultValue, scope: prototype?.scope.parent ?? callable.home };
    const gap = type.parameters.findIndex((_, index) => !callable.defaults[index] && callable.defaults[index - 1]);
    if (gap >= 0)
      checker.error(
        prototype?.parameters[gap].position ?? name.position,
        "this parameter follows one with a default, so it needs one too",
      );
    const fault = faultInSpecialFunction(callable);
    if (fault) checker.fatal(name.position, `'${callable.global.name}' ${fault}`);
    callable.explicit ||= has("explicit");
    callable.constexpr ||= has("constexpr");
    if (callable.constexpr) callable.inlining ??= "hinted";
    if (callable.state !== "defined") callable.deduce = declared.deduce;
    if (callable.receiver && !name.path)
      checker.virtuals.declare(callable, { virtual: has("virtual"), override: has("override"), final: has("final") });
    return callable;
  }

  /** `= 0`, `= default` or `= delete`. */
  private declareWithoutBody(callable: Callable, { name, initialiser }: Declared): void {
    const { checker } = this;
    const form = asExtension(initialiser)?.form;
    if (form === "deleted") callable.deleted = true;
    else if (form === "defaulted") checker.implicitMembers.declareDefaulted(callable, name.position);
    else if (initialiser?.kind === "number" && initialiser.text === "0" && callable.slot !== undefined)
      callable.pure = true;
    else
      checker.fail(
        name.position,
        `'${callable.global.name}' is not virtual, so only 'default' or 'delete' can follow its '='`,
      );
  }

  override definition(node: FunctionDefinition): void {
    const { checker } = this;
    const name = node.declarator.declarator.name as QualifiedName;
    const inClass = checker.scope instanceof Class;
    const declaration = checker.attempt(() => {
      if (!checker.scope.outermost)
        checker.fail(name.position, `nested functions are not supported; is a '}' missing before '${name.text}'?`);
      const specified = checker.typeNames.specifiers(node.specifiers, false, node.position);
      return checker.names.inScopeOf(name, () => {
        const declared = checker.declarations.resolve(specified, node.declarator);
        return {
          declared,
          callable: hasSpecifier(declared, "friend") ? this.declareFriend(declared) : this.declare(declared, true),
        };
      });
    });
    if (!declaration) checker.names.poison(name);
    const { declared, callable } = declaration ?? {};
    if (!declared || !callable || !checker.linkage.define(callable, { ...name, text: callable.global.name })) return;
    if (inClass) callable.inlining ??= "hinted";
    // Every unit that includes an inline function defines it, so none may be the one definition.
    const isInline = inClass || callable.inlining === "hinted" || hasSpecifier(declared, "inline");
    if (isInline && callable.global.linkage === "external") callable.global.weak = true;
    callable.pendingBody = (): void => {
      callable.pendingBody = undefined;
      checker.attempt(() => this.defineWritten(callable, declared.prototype as Prototype, node));
    };
    if (this.waiting) this.waiting.push(callable);
    else callable.pendingBody();
  }

  private defineWritten(callable: Callable, prototype: Prototype, node: FunctionDefinition): void {
    const { checker } = this;
    const { body: braces, memberInitialisers = [] } = node;
    const { result } = callable.type;
    const { position } = node.declarator.declarator.name as syntax.Name;
    if (result.kind !== "void" && !isComplete(result))
      checker.fail(position, `'${callable.global.name}' returns the incomplete type ${describe(result)}`);
    if (memberInitialisers.length > 0 && callable.key !== CONSTRUCTOR)
      checker.fail(memberInitialisers[0].name.position, "only a constructor can initialise members");
    checker.within(prototype.scope, () =>
      this.defineCallable(callable, prototype.parameters, position, (self) => {
        const body = checker.body as CppBody;
        const text = travelsByAddress(result) ? this.returnedVariable(braces) : undefined;
        if (text) body.namedResult = { text, scope: prototype.scope, built: false };
        const content = (): tree.Statement[] => [...prototype.sizes, checker.statements.functionBody(braces)];
        if (self && callable.key === DESTRUCTOR) return checker.subobjects.destructorBody(self, content);
        if (self && callable.key === CONSTRUCTOR)
          return [...checker.subobjects.initialise(self, memberInitialisers), ...content()];
        return content();
      }),
    );
  }

  /** The name that every `return` of a body gives, if there is one. GCC builds that variable in the caller's place. */
  private returnedVariable({ start, end }: syntax.Braces): string | undefined {
    const { tokens } = this.checker;
    const names = new Set<string | undefined>();
    for (let index = start; index < end; index++)
      if (tokens.at(index).text === "return")
        names.add(tokens.at(index + 2).text === ";" ? tokens.at(index + 1).text : undefined);
    return names.size === 1 ? [...names][0] : undefined;
  }

  /** Adds the hidden parameters: where to build the result, then `this`. `content` is given `*this`. */
  defineCallable(
    callable: Callable,
    variables: readonly Variable[],
    position: Position,
    content: (self: Designation | undefined) => readonly tree.Statement[],
  ): void {
    const { checker, waiting } = this;
    const address = (name: string): tree.Local => newLocal(checker.types.pointerTo(checker.types.void), position, name);
    const load = (local: tree.Local): tree.Expression => nodes.load(nodes.localPlace(local), position);
    const build = (): Entry => {
      const body = checker.body as CppBody;
      body.callable = callable;
      body.resultAddress = address("");
      const parameters = variables.map((variable) => {
        if (!isComplete(variable.type))
          checker.fail(variable.position, `this parameter has the incomplete type ${describe(variable.type)}`);
        if (!travelsByAddress(variable.type)) return localOf(variable);
        const local = address(localOf(variable).name);
        variable.base = { kind: "pointer", pointer: load(local) };
        return local;
      });
      const { receiver, thisQualifiers } = callable;
      if (receiver) parameters.unshift(address("this"));
      const self = receiver && designateAt(qualified(receiver.type, thisQualifiers), load(parameters[0]));
      const prologue = checker.expressions.withSelf(self, () => content(self));
      if (callable.deduce) this.settleResult(callable, checker.types.void);
      return {
        parameters: travelsByAddress(callable.type.result) ? [body.resultAddress, ...parameters] : parameters,
        prologue,
      };
    };
    this.waiting = undefined;
    try {
      this.emit(callable, callable.type, position, build);
    } finally {
      this.waiting = waiting;
    }
  }

  /** Gives a function whose result is `auto` its real type. */
  settleResult(callable: Callable, result: FunctionType["result"]): void {
    callable.deduce = undefined;
    Object.assign(callable.type, { result });
    (this.checker.body as CppBody).result = result;
  }

  protected override newBody({ global }: StaticEntity, type: FunctionType): CppBody {
    return new CppBody(global.name, type.result, type.variadic);
  }

  override machineType(type: FunctionType): tree.FunctionType {
    return super.machineType(travelsByAddress(type.result) ? { ...type, result: this.checker.types.void } : type);
  }
}
