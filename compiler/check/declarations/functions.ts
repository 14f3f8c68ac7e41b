// Declarations and definitions of functions.

import type { Position } from "../../source/position.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type * as tree from "../../tree/tree.ts";
import { compatibleUnqualified } from "../../types/compatibility.ts";
import { describe } from "../../types/describe.ts";
import { type FunctionType, isComplete, resultType, type Type, unqualified, valueType } from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import { FunctionBody } from "../model/body.ts";
import * as nodes from "../model/nodes.ts";
import { designateLocal, newLocal, type Operand } from "../model/operand.ts";
import type { StaticEntity, Variable } from "../model/scope.ts";
import { findAttribute } from "./attributes.ts";
import type { Declared } from "./declarations.ts";
import type { Prototype } from "./type-names.ts";

/** How a function's arguments arrive. */
export interface Entry {
  readonly parameters: readonly tree.Local[];
  /** What runs before the body. */
  readonly prologue: readonly tree.Statement[];
}

export function hasSpecifier({ functionSpecifiers }: Pick<Declared, "functionSpecifiers">, text: string): boolean {
  return functionSpecifiers.some((specifier) => specifier.text === text);
}

export function localOf({ base }: Variable): tree.Local {
  if (base.kind !== "local") throw new Error("a parameter is always a local");
  return base.local;
}

export class Functions {
  private readonly defined: StaticEntity[] = [];

  constructor(protected readonly checker: Checker) {}

  declare(declared: Declared, defining = false): StaticEntity | undefined {
    const { checker } = this;
    const { name, storage } = declared;
    if (storage === "auto" || storage === "register" || (storage === "static" && !checker.scope.outermost)) {
      checker.fail(name.position, `the function '${name.text}' cannot be '${storage}' here`);
    }
    const [listed] = declared.prototype?.node.identifiers ?? [];
    if (listed && !defining)
      checker.warning(listed.position, `'${listed.text}' is not a known type, so the parameters are ignored`);
    const entity = this.link(declared);
    if (entity) this.applyAttributes(entity, declared);
    return entity;
  }

  protected link({ name, type, storage }: Declared): StaticEntity | undefined {
    return this.checker.linkage.declare({ name, type, linkage: storage === "static" ? "internal" : "inherited" });
  }

  protected applyAttributes(entity: StaticEntity, declared: Declared): void {
    const { checker } = this;
    const { attributes } = declared;
    checker.declarations.applyLinkAttributes(entity, declared);
    if (hasSpecifier(declared, "inline")) entity.inlining ??= "hinted";
    if (attributes.length === 0) return;
    if (findAttribute(attributes, "_Alignas"))
      checker.fail(declared.name.position, "'_Alignas' cannot apply to a function");
    if (findAttribute(attributes, "always_inline")) entity.inlining = "always";
    if (findAttribute(attributes, "noinline")) entity.inlining = "never";
    entity.constructorPriority ??= checker.attributes.priority(attributes, "constructor");
    entity.destructorPriority ??= checker.attributes.priority(attributes, "destructor");
  }

  definition(node: syntax.FunctionDefinition): void {
    const { checker } = this;
    const name = node.declarator.declarator.name as syntax.Name;
    const declared = checker.attempt(() => {
      if (checker.body)
        checker.fail(name.position, `nested functions are not supported; is a '}' missing before '${name.text}'?`);
      const specified = checker.typeNames.specifiers(node.specifiers, false, node.position);
      if (specified.storage?.text === "typedef")
        checker.fail(name.position, "a function's definition cannot be a typedef");
      return this.withOldStyleParameters(checker.declarations.resolve(specified, node.declarator), node);
    });
    if (!declared) {
      checker.names.poison(name);
      return;
    }
    const entity = this.declare(declared, true);
    if (entity && checker.linkage.define(entity, name)) this.define(entity, declared, node.body);
  }

  /** Declares the parameters that an old-style definition lists by name. */
  private withOldStyleParameters(declared: Declared, node: syntax.FunctionDefinition): Declared {
    const { checker } = this;
    const prototype = declared.prototype as Prototype;
    const { identifiers } = prototype.node;
    if (!identifiers) return declared;
    const { typeNames } = checker;
    const { result: parameters, sizes } = typeNames.inPrototype(prototype.scope, node.position, () => {
      const variables = new Map<string, Variable>();
      for (const { specifiers, declarators, position } of node.parameterDeclarations) {
        const specified = typeNames.specifiers(specifiers);
        for (const { declarator, initialiser } of declarators) {
          const { text, position: at } = declarator.name as syntax.Name;
          if (!identifiers.some((listed) => listed.text === text)) checker.fail(at, `'${text}' is not a parameter`);
          if (initialiser) checker.fail(at, `the parameter '${text}' cannot have an initialiser`);
          variables.set(text, typeNames.parameter(specified, declarator, position));
        }
      }
      return identifiers.map((name) => {
        const variable = variables.get(name.text);
        variables.delete(name.text);
        return (
          variable ??
          typeNames.parameter(typeNames.specifiers([], false, name.position), { name, derivations: [] }, name.position)
        );
      });
    });
    return { ...declared, prototype: { ...prototype, parameters, sizes } };
  }

  protected define(entity: StaticEntity, declared: Declared, braces: syntax.Braces): void {
    const { checker } = this;
    const { name } = declared;
    const type = declared.type as FunctionType;
    const prototype = declared.prototype as Prototype;
    if (type.result.kind !== "void" && !isComplete(type.result)) {
      checker.fail(name.position, `'${name.text}' returns the incomplete type ${describe(type.result)}`);
    }
    for (const { type: parameter, position } of prototype.parameters) {
      if (!isComplete(parameter))
        checker.fail(position, `this parameter has the incomplete type ${describe(parameter)}`);
    }
    // Every unit that includes an inline function defines it, so none may be the one definition.
    if (hasSpecifier(declared, "inline") && entity.global.linkage === "external") entity.global.weak = true;
    this.emit(entity, type, name.position, () =>
      checker.within(prototype.scope, () => {
        const { parameters, prologue } = this.entry(entity, declared, prototype);
        return { parameters, prologue: [...prologue, ...prototype.sizes, this.content(entity, braces)] };
      }),
    );
  }

  protected content(_entity: StaticEntity, braces: syntax.Braces): tree.Statement {
    return this.checker.statements.functionBody(braces);
  }

  /** Defines a function from the parameters and statements that `build` makes. */
  emit(entity: StaticEntity, type: FunctionType, position: Position, build: () => Entry): void {
    const { checker } = this;
    const { global } = entity;
    const outer = checker.body;
    checker.body = this.newBody(entity, type);
    try {
      const { parameters, prologue } = build();
      const machineType = { ...this.machineType(type), parameters: parameters.map((parameter) => parameter.type) };
      const body = nodes.block(prologue, position);
      checker.output.functions.set(global, {
        global,
        type: machineType,
        parameters,
        body,
        inlining: "default",
        position,
      });
      this.defined.push(entity);
    } finally {
      checker.body = outer;
    }
  }

  protected newBody({ global }: StaticEntity, type: FunctionType): FunctionBody {
    return new FunctionBody(global.name, type.result, type.variadic);
  }

  machineType({ parameters, variadic, result }: FunctionType): tree.FunctionType {
    return { parameters: parameters.map(valueType), variadic, result: resultType(result) };
  }

  /** Without a prototype, arguments arrive promoted, or as an earlier prototype says, and are converted on entry. */
  protected entry(entity: StaticEntity, { name, type }: Declared, prototype: Prototype): Entry {
    const { checker } = this;
    const variables = prototype.parameters;
    if ((type as FunctionType).prototyped) return { parameters: variables.map(localOf), prologue: [] };
    const earlier = entity.type as FunctionType;
    if (earlier.prototyped && earlier.parameters.length !== variables.length) {
      checker.warning(name.position, `the parameters of '${name.text}' do not match its prototype`);
    }
    const prologue: tree.Statement[] = [];
    const parameters = variables.map((variable, index) => {
      const { position } = variable;
      const arriving: Type = earlier.parameters[index] ?? checker.conversions.argumentType(variable.type);
      if (compatibleUnqualified(arriving, variable.type)) return localOf(variable);
      const local = newLocal(arriving, position);
      const value = checker.conversions.assignable(
        designateLocal(arriving, local, position),
        unqualified(variable.type),
        "this parameter",
      );
      prologue.push(nodes.store(nodes.localPlace(localOf(variable)), value));
      return local;
    });
    return { parameters, prologue };
  }

  /** Defines a function that only calls another. */
  defineForwarder(entity: StaticEntity, type: FunctionType, target: Operand): void {
    const { position } = entity;
    this.emit(entity, type, position, () => {
      const parameters = type.parameters.map((parameter) => newLocal(parameter, position));
      const operands = parameters.map((local, index) => designateLocal(type.parameters[index], local, position));
      const result = this.checker.calls.invoke(target, operands, position);
      return { parameters, prologue: [this.checker.statements.returnOperand(result, position)] };
    });
  }

  /** Attributes may come on a declaration after the definition. */
  finish(): void {
    for (const { global, inlining = "default", constructorPriority, destructorPriority } of this.defined) {
      Object.assign(this.checker.output.functions.get(global) ?? {}, {
        inlining,
        constructorPriority,
        destructorPriority,
      });
    }
  }
}
