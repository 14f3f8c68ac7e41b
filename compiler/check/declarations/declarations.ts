// Declarations of typedefs, objects and functions. Each gives the statements that it runs, if it is in a function.

import type { Position } from "../../source/position.ts";
import { NONE, nameExpression } from "../../syntax/build.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Expression, Global, Local, Place, Statement } from "../../tree/tree.ts";
import { compatible } from "../../types/compatibility.ts";
import { describe } from "../../types/describe.ts";
import {
  alignmentOf,
  arrayOf,
  CONST,
  FAR,
  isComplete,
  isScalar,
  isVariablyModified,
  qualified,
  type Type,
  VOLATILE,
  valueType,
  withQualifiers,
} from "../../types/type.ts";
import type { Checker } from "../checker.ts";
import * as nodes from "../model/nodes.ts";
import { designate, newLocal, type Operand, placeOf } from "../model/operand.ts";
import type { Mutable, StaticEntity, Variable } from "../model/scope.ts";
import { findAttribute } from "./attributes.ts";
import { hasSpecifier } from "./functions.ts";
import type { Initialisation, Store } from "./initialisers.ts";
import { namesType, type Prototype, type Specified } from "./type-names.ts";

/** One declarator, with all that its declaration says of it. */
export interface Declared {
  readonly name: syntax.Name;
  readonly type: Type;
  readonly prototype: Prototype | undefined;
  readonly storage: string | undefined;
  readonly functionSpecifiers: readonly syntax.Keyword[];
  readonly attributes: readonly syntax.Attribute[];
  readonly linkName: syntax.StringLiteral | undefined;
  readonly initialiser: syntax.Initialiser | Operand | undefined;
}

export class Declarations {
  private readonly aliases: { readonly entity: StaticEntity; readonly target: syntax.Name }[] = [];

  constructor(protected readonly checker: Checker) {}

  externalDeclarations(range: syntax.TokenRange): void {
    this.checker.parser.externalDeclarations(range, (node) => this.checker.attempt(() => this.definition(node)));
  }

  definition(node: syntax.Definition): readonly Statement[] {
    const { checker } = this;
    switch (node.kind) {
      case "declaration":
        return this.declaration(node);
      case "functionDefinition":
        checker.functions.definition(node);
        return NONE;
      case "staticAssertion":
        if (checker.expressions.integerConstant(node.condition, "a static assertion") === 0n) {
          const message = node.message ? `: ${checker.literals.text(node.message)}` : "";
          checker.error(node.position, `static assertion failed${message}`);
        }
        return NONE;
      case "assembly":
        if (checker.literals.text(node.template).trim())
          checker.warning(node.position, "assembly is not supported, so this is left out");
        return NONE;
      default:
        return NONE;
    }
  }

  protected declaration(node: syntax.Declaration): readonly Statement[] {
    const { checker } = this;
    const { declarators } = node;
    const { result: specified, sizes: statements } = checker.typeNames.withSizes(() =>
      checker.attempt(() =>
        checker.typeNames.specifiers(this.specifiersOf(node), declarators.length === 0, node.position),
      ),
    );
    if (specified && declarators.length === 0) this.withoutDeclarators(node, specified, statements);
    for (const declarator of declarators) {
      const ran = specified && checker.attempt(() => this.initDeclarator(specified, declarator));
      if (ran) for (const statement of ran) statements.push(statement);
      else checker.names.poison(declarator.declarator.name);
    }
    return statements;
  }

  /** In C23, `auto` without a type infers one. Where there is nothing to infer from, it is old C's implicit `int`. */
  protected specifiersOf({ specifiers, declarators }: syntax.Declaration): readonly syntax.Specifier[] {
    const isAuto = (specifier: syntax.Specifier): specifier is syntax.Keyword =>
      specifier.kind === "keyword" && specifier.text === "auto";
    const infers =
      specifiers.some(isAuto) &&
      !specifiers.some(namesType) &&
      declarators.every(({ declarator, initialiser }) => initialiser && declarator.derivations.length === 0);
    return infers ? specifiers.map((each) => (isAuto(each) ? { ...each, text: "__auto_type" } : each)) : specifiers;
  }

  protected withoutDeclarators(node: syntax.Declaration, _specified: Specified, _statements: Statement[]): void {
    if (!node.specifiers.some(({ kind }) => kind === "tag"))
      this.checker.warning(node.position, "this declares nothing");
  }

  protected initDeclarator(specified: Specified, node: syntax.InitDeclarator): readonly Statement[] {
    const { result: declared, sizes } = this.checker.typeNames.withSizes(() => this.resolve(specified, node));
    const statements = this.declare(declared);
    if (isVariablyModified(declared.type))
      this.checker.body?.enterRegion(`'${declared.name.text}', which has a variable length`);
    return sizes.length > 0 ? [...sizes, ...statements] : statements;
  }

  resolve(specified: Specified, node: syntax.InitDeclarator): Declared {
    const { checker } = this;
    const name = node.declarator.name as syntax.Name;
    const attributes = node.attributes.length > 0 ? specified.attributes.concat(node.attributes) : specified.attributes;
    let initialiser: Declared["initialiser"] = node.initialiser;
    let base = specified.type;
    if (specified.inferred) {
      initialiser = this.inferenceSource(node);
      base = this.infer(specified.type.qualifiers, node.declarator, initialiser);
    }
    const derived = checker.typeNames.derive(base, node.declarator);
    const type = checker.attributes.adjustType(attributes, derived.type);
    const isNamedConstant = type.kind !== "function" && hasSpecifier(specified, "constexpr");
    return {
      name,
      type: isNamedConstant ? qualified(type, CONST) : type,
      prototype: derived.prototype,
      storage: specified.storage?.text,
      functionSpecifiers: specified.functionSpecifiers,
      attributes,
      linkName: node.linkName,
      initialiser,
    };
  }

  protected inferenceSource({ declarator, initialiser }: syntax.InitDeclarator): Operand {
    const { text, position } = declarator.name as syntax.Name;
    if (initialiser && initialiser.kind !== "braces") return this.checker.expressions.check(initialiser);
    return this.checker.fail(position, `the type of '${text}' can only be inferred from a single initialiser`);
  }

  protected infer(qualifiers: number, { derivations }: syntax.Declarator, source: Operand): Type {
    if (derivations.length > 0) this.checker.fail(derivations[0].position, "'__auto_type' takes a plain name");
    return qualified(this.checker.conversions.valueTypeOf(source), qualifiers);
  }

  declare(declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name, type, storage, initialiser } = declared;
    if (initialiser && (storage === "typedef" || type.kind === "function")) {
      checker.fail(
        name.position,
        `the ${storage === "typedef" ? storage : "function"} '${name.text}' cannot have an initialiser`,
      );
    }
    if (storage === "typedef") this.typedef(declared);
    else if (type.kind === "function") checker.functions.declare(declared);
    else if (checker.scope.outermost || storage === "extern") return this.linkedObject(declared);
    else return storage === "static" ? this.staticLocal(declared) : this.automatic(declared);
    return NONE;
  }

  protected typedef({ name, type: declared, attributes }: Declared): void {
    const { checker } = this;
    if (findAttribute(attributes, "_Alignas")) checker.fail(name.position, "'_Alignas' cannot apply to a typedef");
    const forcedAlignment = checker.attributes.alignment(attributes);
    const type = forcedAlignment ? { ...declared, forcedAlignment } : declared;
    if (type.kind === "record") type.record.name ??= name.text;
    if (type.kind === "integer" && type.enumeration) type.enumeration.name ??= name.text;
    const previous = checker.scope.names.get(name.text);
    if (previous?.kind === "typedef" && compatible(previous.type, type) && !isVariablyModified(type)) return;
    checker.names.declare(name, { kind: "typedef", type, position: name.position });
  }

  protected linkedObject(declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name, type, storage, initialiser } = declared;
    if (storage === "auto" || (storage === "register" && !declared.linkName)) {
      checker.fail(name.position, `'${name.text}' is outside any function, so it cannot be '${storage}'`);
    }
    if (initialiser && !checker.scope.outermost) {
      checker.fail(name.position, `'${name.text}' is 'extern' inside a function, so it cannot have an initialiser`);
    }
    this.requireFixedSize(declared);
    const entity = checker.linkage.declare({ name, type, linkage: this.objectLinkage(declared) });
    if (!entity) return NONE;
    this.applyLinkAttributes(entity, declared);
    entity.alignment = checker.attributes.objectAlignment(declared.attributes, type) ?? entity.alignment;
    if (this.definesObject(declared)) {
      if (checker.linkage.define(entity, name)) return this.defineStatic(entity, declared);
    } else if (storage !== "extern" && entity.state === "declared") {
      entity.state = "tentative";
      entity.global.position = name.position;
    }
    return NONE;
  }

  protected objectLinkage(declared: Declared): Global["linkage"] | "inherited" {
    if (declared.storage === "extern") return "inherited";
    return declared.storage === "static" || hasSpecifier(declared, "constexpr") ? "internal" : "external";
  }

  /** Whether it is more than a tentative definition. */
  protected definesObject({ initialiser }: Declared): boolean {
    return initialiser !== undefined;
  }

  applyLinkAttributes(entity: StaticEntity, { linkName, attributes }: Declared): void {
    const { checker } = this;
    const { global } = entity;
    if (linkName && global.linkage === "external") global.linkName = checker.literals.text(linkName);
    if (findAttribute(attributes, "weak")) global.weak = true;
    const alias = findAttribute(attributes, "alias");
    if (!alias) return;
    const target = checker.attributes.expression(alias);
    if (target.kind !== "string") checker.fail(alias.position, "'alias' takes a name in quotes");
    else this.aliases.push({ entity, target: { text: checker.literals.text(target), position: target.position } });
  }

  private requireFixedSize({ name, type }: Declared): void {
    if (type.kind === "array" && type.variableSize) {
      this.checker.fail(name.position, `'${name.text}' has static storage, so its length must be a constant`);
    }
  }

  protected requireComplete(name: syntax.Name, type: Type): void {
    if (isComplete(type)) return;
    // Its uses need no errors of their own.
    if (type.kind === "record") type.record.damaged = true;
    const fault =
      type.kind === "array" ? "needs a length or an initialiser" : `has the incomplete type ${describe(type)}`;
    this.checker.fail(name.position, `'${name.text}' ${fault}`);
  }

  /** Checks the initialiser, if there is anything to initialise. */
  protected initialisation({ name, initialiser }: Declared, type: Type, isStatic: boolean): Initialisation | undefined {
    if (!initialiser || type.kind !== "array") this.requireComplete(name, type);
    return initialiser && this.checker.initialisers.check(type, initialiser, isStatic);
  }

  /** The value of a `const` scalar, if its initialiser is a number. */
  private knownValue(declared: Declared, { type, stores: [store] }: Initialisation): Expression | undefined {
    const isFixed = isScalar(type) && (type.qualifiers & (CONST | VOLATILE)) === CONST;
    if (!isFixed || store?.kind !== "value" || !nodes.isConstant(store.value)) return undefined;
    if (hasSpecifier(declared, "constexpr")) this.checker.conversions.namedConstants.add(store.value);
    return store.value;
  }

  protected defineStatic(entity: StaticEntity, declared: Declared): readonly Statement[] {
    const { checker } = this;
    const initialisation = this.initialisation(declared, entity.type, true);
    const data = checker.output.newData();
    const unwritten = initialisation ? checker.initialisers.writeConstants(initialisation.stores, data) : NONE;
    if (initialisation) {
      entity.type = initialisation.type;
      if (!entity.global.weak) entity.constant = this.knownValue(declared, initialisation);
    }
    const alignment = entity.alignment ?? alignmentOf(entity.type);
    checker.output.defineObject(
      entity.global,
      entity.type,
      data,
      unwritten.length > 0 ? { alignment, constant: false } : { alignment },
    );
    return this.initialiseAtRunTime(entity, unwritten);
  }

  /** Deals with the parts of a static object's initialiser that are not constant. */
  initialiseAtRunTime({ global }: StaticEntity, stores: readonly Store[]): readonly Statement[] {
    if (stores.length === 0) return NONE;
    return this.checker.fail(
      stores[0].position,
      `'${global.name}' has static storage, so its initialiser must be a constant`,
    );
  }

  newStatic(name: string, type: Type, position: Position): StaticEntity {
    return {
      kind: "static",
      type,
      global: this.checker.output.internal(name, "object", position),
      state: "defined",
      position,
    };
  }

  protected staticLocal(declared: Declared): readonly Statement[] {
    const { name, type } = declared;
    this.requireFixedSize(declared);
    const entity = this.newStatic(name.text, type, name.position);
    entity.alignment = this.checker.attributes.objectAlignment(declared.attributes, type);
    this.checker.names.declare(name, entity);
    return this.defineStatic(entity, declared);
  }

  protected automatic(declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name, attributes } = declared;
    const { position } = name;
    const type = withQualifiers(declared.type, declared.type.qualifiers & ~FAR);
    if (type.kind === "array" && type.variableSize) return this.variableLengthArray(declared, type.variableSize);
    const alignment = checker.attributes.objectAlignment(attributes, type) ?? alignmentOf(type);
    const local: Mutable<Local> = { name: name.text, type: valueType(type), alignment, position };
    const base = { kind: "local", local } as const;
    const variable: Variable = { kind: "variable", type, base, register: declared.storage === "register", position };
    checker.names.declare(name, variable);
    checker.body?.locals.push(local);
    const initialisation = this.initialisation(declared, type, false);
    let statements: readonly Statement[] = NONE;
    if (initialisation) {
      variable.type = initialisation.type;
      variable.constant = this.knownValue(declared, initialisation);
      local.type = valueType(variable.type);
      statements = checker.initialisers.statements(initialisation, placeOf(base, variable.type), position);
    }
    this.scheduleCleanup(declared, variable.type, placeOf(base, variable.type));
    return statements;
  }

  /** Arranges for what must run when a variable's scope is left. */
  protected scheduleCleanup({ name, attributes }: Declared, type: Type, place: Place): void {
    const { checker } = this;
    const cleanup = findAttribute(attributes, "cleanup");
    if (!cleanup) return;
    const callee = checker.expressions.check(checker.attributes.expression(cleanup));
    const address = checker.conversions.addressOf(designate(type, place, name.position));
    const call = nodes.evaluate(checker.conversions.discard(checker.calls.invoke(callee, [address], name.position)));
    checker.body?.enterRegion(`'${name.text}', which has a cleanup`, [call]);
  }

  private variableLengthArray({ name, type, initialiser }: Declared, size: Local): readonly Statement[] {
    const { checker } = this;
    const { position } = name;
    if (initialiser && !(initialiser.kind === "braces" && initialiser.start === initialiser.end)) {
      checker.fail(position, `'${name.text}' has a variable length, so it cannot have an initialiser`);
    }
    const pointerType = checker.types.pointerTo(checker.types.void);
    const pointer = nodes.localPlace(newLocal(pointerType, position, name.text));
    const local = newLocal(checker.types.ofSize(4, false), position);
    const [start, bytes] = [nodes.load(pointer, position), nodes.load(nodes.localPlace(size), position)];
    checker.names.declare(name, { kind: "variable", type, base: { kind: "pointer", pointer: start }, position });
    checker.body?.enterRegion(undefined, [{ kind: "restoreStack", local, position }]);
    const statements: Statement[] = [
      { kind: "saveStack", local, position },
      nodes.store(pointer, {
        kind: "intrinsic",
        type: pointerType.scalar,
        name: "alloca",
        operands: [bytes],
        position,
      }),
    ];
    if (!initialiser) return statements;
    const operands = [start, nodes.number(checker.types.int.scalar, 0, position), bytes];
    return [...statements, nodes.evaluate({ kind: "intrinsic", type: "void", name: "fill", operands, position })];
  }

  /** Does what had to wait for the end of the unit. */
  finish(): void {
    const { checker } = this;
    for (const { entity, target } of this.aliases) checker.attempt(() => this.defineAlias(entity, target));
    for (const entity of checker.linkage.entities) {
      if (entity.state === "tentative") checker.attempt(() => this.defineTentative(entity));
    }
    checker.functions.finish();
  }

  private defineAlias(entity: StaticEntity, name: syntax.Name): void {
    const target = this.checker.expressions.check(nameExpression(name));
    if (entity.type.kind === "function") this.checker.functions.defineForwarder(entity, entity.type, target);
    else this.checker.fail(name.position, "only a function can be an 'alias'");
  }

  private defineTentative(entity: StaticEntity): void {
    const { checker } = this;
    const { global } = entity;
    let { type } = entity;
    if (type.kind === "array" && !isComplete(type)) {
      checker.warning(global.position, `'${global.name}' has no length, so it gets one element`);
      type = arrayOf(type.element, 1);
    }
    this.requireComplete({ text: global.name, position: global.position }, type);
    const alignment = entity.alignment ?? alignmentOf(type);
    checker.output.defineObject(global, type, checker.output.newData(), { alignment, tentative: true });
  }
}
