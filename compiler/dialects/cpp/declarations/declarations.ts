// Declarations of objects and references.

import { Declarations, type Declared } from "../../../check/declarations/declarations.ts";
import { hasSpecifier } from "../../../check/declarations/functions.ts";
import type { Initialisation, Store } from "../../../check/declarations/initialisers.ts";
import type { Specified } from "../../../check/declarations/type-names.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designate, type Operand, placeOf } from "../../../check/model/operand.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import { functionDerivation, NONE, nameExpression } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Global, Place, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import {
  type ArrayType,
  CONST,
  isScalar,
  qualified,
  type ReferenceType,
  type Type,
  VOLATILE,
} from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import { type CppOperand, isLvalue } from "../model/operands.ts";
import { Class, classOf, elementClassOf, NamedScope } from "../model/scopes.ts";
import { kinship, sameUnqualified, takesRvalue } from "../model/types.ts";
import { asExtension, type FunctionDerivation, type QualifiedName } from "../syntax/extensions.ts";

export interface CppDeclared extends Declared {
  /** For a function whose result is `auto`. */
  readonly deduce?: (result: Operand) => Type;
}

export class CppDeclarations extends Declarations {
  declare protected readonly checker: CppChecker;
  private hiddenCount = 0;

  override definition(node: syntax.Definition): readonly Statement[] {
    const { namespaces } = this.checker;
    const own = asExtension(node);
    if (!own) return super.definition(node);
    if (own.form === "namespace") namespaces.define(own);
    else if (own.form === "namespaceAlias") namespaces.alias(own);
    else if (own.form === "linkage") namespaces.linkage(own);
    else if (own.form === "usingDirective") namespaces.usingDirective(own);
    else if (own.form === "usingDeclaration") namespaces.usingDeclaration(own);
    return NONE;
  }

  /** The members of an anonymous union are variables that share their storage. */
  protected override withoutDeclarators(node: syntax.Declaration, specified: Specified, statements: Statement[]): void {
    const { checker } = this;
    const { type } = specified;
    if (type.kind !== "record" || type.record.keyword !== "union" || classOf(type).name !== undefined) {
      super.withoutDeclarators(node, specified, statements);
      return;
    }
    const name = this.hiddenName("union", node);
    statements.push(...this.initDeclarator(specified, { declarator: { name, derivations: NONE }, attributes: NONE }));
    const object = checker.expressions.check(nameExpression(name)) as Designation;
    for (const [text, { member }] of type.record.byName) {
      const { position } = member;
      const pointer = checker.conversions.addressOf(
        checker.expressions.member(object, { text, position }) as Designation,
      ).expression;
      checker.names.declare(
        { text, position },
        { kind: "variable", type: member.type, base: { kind: "pointer", pointer }, position },
      );
    }
  }

  /** For a variable that the program cannot name. */
  hiddenName(purpose: string, { position }: Pick<syntax.Name, "position">): syntax.Name {
    return { text: `(${purpose} ${++this.hiddenCount})`, position };
  }

  override initDeclarator(specified: Specified, node: syntax.InitDeclarator): readonly Statement[] {
    const { checker } = this;
    const name = node.declarator.name as QualifiedName;
    const declare = (): readonly Statement[] =>
      checker.names.inScopeOf(name, () => super.initDeclarator(specified, node));
    if (hasSpecifier(specified, "friend")) {
      checker.functions.declareFriend(checker.names.inScopeOf(name, () => this.resolve(specified, node)));
      return NONE;
    }
    const statements = checker.temporaries.statements(declare);
    if (checker.scope.outermost) return checker.statics.runAtStart(statements);
    return specified.storage?.text === "static" ? checker.statics.runOnce(statements, name) : statements;
  }

  override resolve(specified: Specified, node: syntax.InitDeclarator): CppDeclared {
    const { declarator } = node;
    const list: FunctionDerivation | undefined = functionDerivation(declarator);
    if (!list) return super.resolve(specified, node);
    const declared = super.resolve({ ...specified, inferred: false }, node);
    if (!specified.inferred || list.trailing) return declared;
    const result = { derivations: declarator.derivations.slice(0, -1) };
    const deduce = (source: Operand): Type =>
      this.checker.typeNames.derive(this.infer(specified.type.qualifiers, result, source), result).type;
    return { ...declared, deduce };
  }

  protected override inferenceSource(node: syntax.InitDeclarator): Operand {
    const { initialiser } = node;
    const isWrapped = initialiser && (initialiser.kind === "braces" || asExtension(initialiser)?.form === "arguments");
    const operands = isWrapped ? this.checker.initialisers.operands(initialiser) : NONE;
    return operands.length === 1 ? operands[0] : super.inferenceSource(node);
  }

  protected override infer(qualifiers: number, { derivations }: syntax.Declarator, source: Operand): Type {
    const { checker } = this;
    const last = derivations.at(-1);
    const isReference = last?.kind === "reference";
    if (isReference && last.rvalue && derivations.length === 1 && isLvalue(source))
      return checker.typeNames.reference(source.type, false, last.position);
    let type = isReference ? source.type : checker.conversions.valueTypeOf(source);
    for (const { kind, position } of derivations.slice(0, isReference ? -1 : undefined)) {
      if (kind === "pointer" && type.kind === "pointer") type = type.target;
      else checker.fail(position, `'auto' in this form cannot be inferred from ${describe(source.type)}`);
    }
    return qualified(type, qualifiers);
  }

  override declare(declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name, type, storage, initialiser } = declared;
    if (storage === "typedef") return super.declare(declared);
    if (type.kind === "function") {
      checker.functions.declare(declared);
      return NONE;
    }
    const { path }: QualifiedName = name;
    if (path && !checker.linkage.earlierObject(declared))
      checker.fail(
        name.position,
        `'${(checker.scope as NamedScope).prefix.slice(0, -2)}' declares no static '${name.text}'`,
      );
    if (checker.scope instanceof Class) return this.staticMember(declared);
    if (type.kind === "reference" && initialiser) return this.reference(declared, type, initialiser);
    return super.declare(declared);
  }

  private staticMember(declared: Declared): readonly Statement[] {
    const { name, initialiser }: { name: QualifiedName; initialiser: Declared["initialiser"] } = declared;
    const earlier = this.checker.linkage.earlierObject(declared);
    // A constant that has its value in the class may be defined again outside it.
    if (name.path && earlier?.state === "defined" && !initialiser) return NONE;
    const defines = name.path || initialiser || hasSpecifier(declared, "inline");
    return super.declare({ ...declared, storage: defines ? undefined : "extern" });
  }

  /** A temporary that a reference is bound to lives as long as the reference, so it becomes a variable beside it. */
  private reference(
    declared: Declared,
    type: ReferenceType,
    source: syntax.Initialiser | Operand,
  ): readonly Statement[] {
    const { checker } = this;
    const operand: CppOperand = checker.initialisers.soleOperand(source);
    const isNew = operand.kind === "value" ? !operand.lvalue : operand.elide !== undefined;
    const isKin = kinship(operand.type, type.target) !== undefined;
    if (!takesRvalue(type) || (isKin && !isNew) || type.target.kind === "function")
      return super.declare({ ...declared, initialiser: operand });
    const name = this.hiddenName("temporary", declared.name);
    const storage = checker.scope.outermost ? "static" : declared.storage;
    const built = super.declare({
      ...declared,
      name,
      type: isKin ? operand.type : type.target,
      storage,
      initialiser: operand,
      attributes: NONE,
    });
    const temporary = {
      ...(checker.expressions.check(nameExpression(name)) as Designation),
      restriction: "temporary" as const,
    };
    return [...built, ...super.declare({ ...declared, initialiser: temporary })];
  }

  protected override objectLinkage(declared: Declared): Global["linkage"] | "inherited" {
    const { scope, linkage } = this.checker;
    const { type, storage } = declared;
    if (storage === "static") return "internal";
    if (linkage.earlierObject(declared)) return "inherited";
    if (scope instanceof NamedScope && scope.isInternal) return "internal";
    const isPrivate = (type.qualifiers & (CONST | VOLATILE)) === CONST && !hasSpecifier(declared, "inline");
    return isPrivate && storage !== "extern" && !(scope instanceof Class) ? "internal" : "external";
  }

  protected override definesObject({ storage, initialiser }: Declared): boolean {
    return storage !== "extern" || initialiser !== undefined;
  }

  protected override initialisation(declared: Declared, type: Type, isStatic: boolean): Initialisation | undefined {
    const { checker } = this;
    const { name, initialiser } = declared;
    checker.objects.requireConcrete(type, name.position);
    const initialisation = super.initialisation(declared, type, isStatic);
    if (initialiser && initialisation) return checker.constants.settle(declared, initialisation, isStatic);
    if (type.kind === "reference" || (isScalar(type) && type.qualifiers & CONST))
      checker.fail(
        name.position,
        `'${name.text}' is ${type.kind === "reference" ? "a reference" : "const"}, so it needs an initialiser`,
      );
    const byDefault = checker.initialisers.byDefault(type, name.position);
    return byDefault && checker.constants.settle(declared, byDefault, isStatic);
  }

  protected override defineStatic(entity: StaticEntity, declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name }: { name: QualifiedName } = declared;
    const statements = [...super.defineStatic(entity, declared), ...checker.statics.destroyAtExit(entity)];
    const definition = checker.output.objects.get(entity.global);
    // Even a const object changes while it is built or destroyed, and so may its mutable members.
    if (definition && elementClassOf(entity.type)?.changesWhenConst)
      checker.output.objects.set(entity.global, { ...definition, constant: false });
    const isShared = hasSpecifier(declared, "inline") || (checker.scope instanceof Class && !name.path);
    if (!isShared || entity.global.linkage === "internal") return statements;
    entity.global.weak = true;
    return checker.statics.runOnce(statements, name, entity.global);
  }

  override initialiseAtRunTime(entity: StaticEntity, stores: readonly Store[]): readonly Statement[] {
    return this.checker.initialisers.run(stores, placeOf({ kind: "global", global: entity.global }, entity.type));
  }

  protected override automatic(declared: Declared): readonly Statement[] {
    const { checker } = this;
    const { name, type } = declared;
    const { body } = checker;
    if (type.kind === "array" && type.variableSize) return this.variableLength(declared, type);
    const named = body?.namedResult;
    if (
      !body?.resultAddress ||
      named?.text !== name.text ||
      named.scope !== checker.scope ||
      !sameUnqualified(type, body.result)
    )
      return super.automatic(declared);
    const { position } = name;
    const base = { kind: "pointer", pointer: nodes.load(nodes.localPlace(body.resultAddress), position) } as const;
    checker.names.declare(name, { kind: "variable", type, base, position });
    named.built = true;
    const initialisation = this.initialisation(declared, type, false);
    return initialisation ? checker.initialisers.statements(initialisation, placeOf(base, type), position) : NONE;
  }

  /** GNU C++ lets such an array have constructors and a list of its first values. */
  private variableLength(declared: Declared, type: ArrayType): readonly Statement[] {
    const { checker } = this;
    const { name, initialiser } = declared;
    const { position } = name;
    checker.objects.requireConcrete(type, position);
    const allocation = super.automatic({ ...declared, initialiser: undefined });
    const array = checker.expressions.check(nameExpression(name)) as Designation;
    if (initialiser && initialiser.kind !== "braces")
      return checker.fail(position, `'${name.text}' takes its values in braces`);
    const count = checker.objects.lengthOf(type, position);
    const built = checker.allocation.buildElements(checker.conversions.value(array), type.element, count, initialiser);
    this.scheduleCleanup(declared, type, array.place);
    return [...allocation, ...built];
  }

  protected override scheduleCleanup(declared: Declared, type: Type, place: Place): void {
    const { checker } = this;
    const { text, position } = declared.name;
    super.scheduleCleanup(declared, type, place);
    const exit = checker.objects.destroy(designate(type, place, position));
    if (exit.length > 0) checker.body?.enterRegion(`'${text}', which has a destructor`, exit);
  }

  override finish(): void {
    this.checker.statics.finish();
    super.finish();
  }
}
