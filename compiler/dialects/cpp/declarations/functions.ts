// Declarations and definitions of functions, members among them.

import { type Declared, hasSpecifier } from "../../../check/declarations/declarators.ts";
import { Functions, type FunctionsNeeds, localOf } from "../../../check/declarations/functions.ts";
import type { Prototype } from "../../../check/declarations/type-names.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designateAt, newLocal } from "../../../check/model/operand.ts";
import type { Variable } from "../../../check/model/scope.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { TokenList } from "../../../syntax/token-list.ts";
import type * as tree from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type FunctionType, isComplete, qualified } from "../../../types/type.ts";
import type { CppContext, OpenFunction } from "../context.ts";
import { setDeducedResult } from "../model/callable.ts";
import { type Callable, Class, namespaceAround } from "../model/scopes.ts";
import { isPassedByAddress } from "../model/types.ts";
import type { Subobjects } from "../objects/subobjects.ts";
import type { Virtuals } from "../objects/virtuals.ts";
import type { ImplicitMemberWriter } from "../recursion.ts";
import {
  asExtension,
  CONSTRUCTOR,
  DESTRUCTOR,
  type FunctionDefinition,
  type QualifiedName,
} from "../syntax/extensions.ts";
import type { CppDeclared } from "./declarators.ts";
import type { CppLinkage } from "./linkage.ts";
import type { CppNames } from "./names.ts";
import { faultInSpecialFunction } from "./special-functions.ts";

interface Needs extends FunctionsNeeds {
  readonly context: CppContext;
  readonly tokens: TokenList;
  readonly names: CppNames;
  readonly linkage: CppLinkage;
  readonly virtuals: Virtuals;
  readonly subobjects: Subobjects;
  readonly implicitMembers: ImplicitMemberWriter;
}

export class CppFunctions extends Functions<Needs> {
  /** Checks the bodies of member functions once the outermost class is complete. */
  deferringBodies(defineClass: () => void): void {
    if (this.context.deferredBodies) {
      defineClass();
      return;
    }
    const deferred: Callable[] = [];
    this.context.with("deferredBodies", deferred, defineClass);
    for (const callable of deferred) callable.pendingBody?.();
  }

  override declare(declared: CppDeclared): Callable | undefined {
    this.checkStorage(declared);
    const callable = this.link(declared);
    if (!callable) return undefined;
    this.applyAttributes(callable, declared);
    if (declared.initialiser) this.declareWithoutBody(callable, declared);
    return callable;
  }

  declareFriend(declared: CppDeclared): Callable | undefined {
    const owner = this.context.scope;
    const { name }: { name: QualifiedName } = declared;
    if (!(owner instanceof Class) || declared.type.kind !== "function")
      return this.report.fail(name.position, "only a class can have a friend, and that must be a function or a class");
    const home = name.path ? this.parts.names.scopeAt(name.path) : namespaceAround(owner);
    const callable = this.context.within(home, () => this.declare(declared));
    if (callable) owner.friends.add(callable);
    return callable;
  }

  private link(declared: CppDeclared): Callable | undefined {
    const { name, prototype }: { name: QualifiedName; prototype: Prototype | undefined } = declared;
    const qualifiers = prototype?.node.qualifiers ?? [];
    const thisQualifiers = this.parts.typeNames.qualifiers(qualifiers);
    const type = declared.type as FunctionType;
    const callable = this.parts.linkage.declareFunction({
      name,
      type,
      thisQualifiers,
      isStatic: declared.storage === "static",
    });
    if (!callable) return undefined;
    const has = (text: string): boolean =>
      hasSpecifier(declared, text) || qualifiers.some((each) => each.kind === "keyword" && each.text === text);
    if (!callable.receiver && (thisQualifiers || has("virtual") || has("override")))
      this.report.fail(
        name.position,
        `'${callable.global.name}' has no 'this', so it cannot be ${thisQualifiers ? "const" : "virtual"}`,
      );
    for (const [index, { defaultValue }] of prototype?.node.parameters.entries() ?? [])
      if (defaultValue)
        callable.defaults[index] = { value: defaultValue, scope: prototype?.scope.parent ?? callable.home };
    const gap = type.parameters.findIndex((_, index) => !callable.defaults[index] && callable.defaults[index - 1]);
    if (gap >= 0)
      this.report.error(
        prototype?.parameters[gap].position ?? name.position,
        "this parameter follows one with a default, so it needs one too",
      );
    const fault = faultInSpecialFunction(callable);
    if (fault) this.report.fatal(name.position, `'${callable.global.name}' ${fault}`);
    callable.explicit ||= has("explicit");
    callable.constexpr ||= has("constexpr");
    if (callable.constexpr) callable.inlining ??= "hinted";
    if (callable.state !== "defined") callable.deduce = declared.deduce;
    if (callable.receiver && !name.path)
      this.parts.virtuals.declare(callable.receiver, callable, {
        virtual: has("virtual"),
        override: has("override"),
        final: has("final"),
      });
    return callable;
  }

  /** `= 0`, `= default` or `= delete`. */
  private declareWithoutBody(callable: Callable, { name, initialiser }: Declared): void {
    const form = asExtension(initialiser)?.form;
    if (form === "deleted") callable.deleted = true;
    else if (form === "defaulted") this.parts.implicitMembers.declareDefaulted(callable, name.position);
    else if (initialiser?.kind === "number" && initialiser.text === "0" && callable.slot !== undefined)
      callable.pure = true;
    else
      this.report.fail(
        name.position,
        `'${callable.global.name}' is not virtual, so only 'default' or 'delete' can follow its '='`,
      );
  }

  override definition(node: FunctionDefinition): void {
    const name = node.declarator.declarator.name as QualifiedName;
    const inClass = this.context.scope instanceof Class;
    const declaration = this.report.attempt(() => {
      if (!this.context.scope.outermost)
        this.report.fail(name.position, `nested functions are not supported; is a '}' missing before '${name.text}'?`);
      const specified = this.parts.typeNames.specifiers(node.specifiers, false, node.position);
      return this.parts.names.inScopeOf(name, () => {
        const declared = this.parts.declarators.resolve(specified, node.declarator);
        return {
          declared,
          callable: hasSpecifier(declared, "friend") ? this.declareFriend(declared) : this.declare(declared),
        };
      });
    });
    if (!declaration) this.parts.names.poison(name);
    const { declared, callable } = declaration ?? {};
    if (!declared || !callable || !this.parts.linkage.define(callable, { ...name, text: callable.global.name })) return;
    if (inClass) callable.inlining ??= "hinted";
    // Every unit that includes an inline function defines it, so none may be the one definition.
    const isInline = inClass || callable.inlining === "hinted" || hasSpecifier(declared, "inline");
    if (isInline && callable.global.linkage === "external") callable.global.weak = true;
    const { context } = this;
    const saved = context.save();
    callable.pendingBody = (): void => {
      callable.pendingBody = undefined;
      const define = (): void => this.defineWritten(callable, declared.prototype as Prototype, node);
      context.swap(saved, () => this.report.attempt(define));
    };
    if (context.deferredBodies) context.deferredBodies.push(callable);
    else callable.pendingBody();
  }

  private defineWritten(callable: Callable, prototype: Prototype, node: FunctionDefinition): void {
    const { body: braces, memberInitialisers = [] } = node;
    const { result } = callable.type;
    const { position } = node.declarator.declarator.name as syntax.Name;
    if (result.kind !== "void" && !isComplete(result))
      this.report.fail(position, `'${callable.global.name}' returns the incomplete type ${describe(result)}`);
    if (memberInitialisers.length > 0 && callable.key !== CONSTRUCTOR)
      this.report.fail(memberInitialisers[0].name.position, "only a constructor can initialise members");
    this.context.within(prototype.scope, () =>
      this.defineCallable(callable, prototype.parameters, position, (self, definition) => {
        const text = isPassedByAddress(result) ? this.returnedVariable(braces) : undefined;
        if (text) definition.namedResult = { text, scope: prototype.scope, built: false };
        const content = (): tree.Statement[] => [...prototype.sizes, this.parts.statements.functionBody(braces)];
        if (self && callable.key === DESTRUCTOR) return this.parts.subobjects.destructorBody(self, content);
        if (self && callable.key === CONSTRUCTOR)
          return [...this.parts.subobjects.initialise(self, memberInitialisers), ...content()];
        return content();
      }),
    );
  }

  /** The name that every `return` of a body gives, if there is one. GCC builds that variable in the caller's place. */
  private returnedVariable({ start, end }: syntax.Braces): string | undefined {
    const { tokens } = this.parts;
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
    content: (self: Designation | undefined, definition: OpenFunction) => readonly tree.Statement[],
  ): void {
    const { context } = this;
    const address = (name: string): tree.Local => newLocal(this.types.pointerTo(this.types.void), position, name);
    const load = (local: tree.Local): tree.Expression => nodes.load(nodes.localPlace(local), position);
    this.emit(callable, callable.type, position, (body) => {
      const definition: OpenFunction = { callable, resultAddress: address("") };
      context.definition = definition;
      const parameters = variables.map((variable) => {
        if (!isComplete(variable.type))
          this.report.fail(variable.position, `this parameter has the incomplete type ${describe(variable.type)}`);
        if (!isPassedByAddress(variable.type)) return localOf(variable);
        const local = address(localOf(variable).name);
        variable.base = { kind: "pointer", pointer: load(local) };
        return local;
      });
      const { receiver, thisQualifiers } = callable;
      if (receiver) parameters.unshift(address("this"));
      context.self = receiver && designateAt(qualified(receiver.type, thisQualifiers), load(parameters[0]));
      const prologue = content(context.self, definition);
      if (callable.deduce) setDeducedResult(callable, body, this.types.void);
      return {
        parameters: isPassedByAddress(callable.type.result) ? [definition.resultAddress, ...parameters] : parameters,
        prologue,
      };
    });
  }

  override machineType(type: FunctionType): tree.FunctionType {
    return super.machineType(isPassedByAddress(type.result) ? { ...type, result: this.types.void } : type);
  }
}
