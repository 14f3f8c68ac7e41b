// Declarations of objects and references. Namespaces, classes and functions go to their own parts. An object is declared
// as in C, and then gets what C++ adds: a constructor, a destructor at the end of its scope, and for a static one, code
// that runs before `main` or on first passing.

import { Declarations, type DeclarationsNeeds } from "../../../check/declarations/declarations.ts";
import { type Declared, hasSpecifier } from "../../../check/declarations/declarators.ts";
import type { Specified } from "../../../check/declarations/type-names.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designate, type Operand, placeOf } from "../../../check/model/operand.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import type { Initialisation } from "../../../check/model/stores.ts";
import { NONE, nameExpression } from "../../../syntax/build.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Global, Place, Statement } from "../../../tree/tree.ts";
import { type ArrayType, CONST, isScalar, type ReferenceType, type Type, VOLATILE } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import type { ConstantEvaluation } from "../expressions/constants.ts";
import type { Lists } from "../expressions/lists.ts";
import type { CppOperand } from "../model/operands.ts";
import { Class, classOf, elementClassOf, NamedScope, prefixOf } from "../model/scopes.ts";
import { derivationDistance, sameUnqualified, takesRvalue } from "../model/types.ts";
import type { Allocation } from "../objects/allocation.ts";
import type { CppInitialisers } from "../objects/initialisers.ts";
import type { Objects } from "../objects/objects.ts";
import type { Statics } from "../objects/statics.ts";
import type { Temporaries } from "../objects/temporaries.ts";
import { asExtension, type QualifiedName } from "../syntax/extensions.ts";
import type { CppFunctions } from "./functions.ts";
import type { CppLinkage } from "./linkage.ts";
import type { CppNames } from "./names.ts";
import type { Namespaces } from "./namespaces.ts";

interface Needs extends DeclarationsNeeds {
  readonly context: CppContext;
  readonly names: CppNames;
  readonly linkage: CppLinkage;
  readonly initialisers: CppInitialisers;
  readonly functions: CppFunctions;
  readonly lists: Lists;
  readonly constants: ConstantEvaluation;
  readonly objects: Objects;
  readonly temporaries: Temporaries;
  readonly statics: Statics;
  readonly allocation: Allocation;
  readonly namespaces: Namespaces;
}

export class CppDeclarations extends Declarations<Needs> {
  private hiddenCount = 0;

  override definition(node: syntax.Definition): readonly Statement[] {
    const { namespaces } = this.parts;
    const own = asExtension(node);
    if (!own) return super.definition(node);
    if (own.form === "namespace") namespaces.define(own);
    else if (own.form === "namespaceAlias") namespaces.alias(own);
    else if (own.form === "linkage") namespaces.linkageSpecification(own);
    else if (own.form === "usingDirective") namespaces.usingDirective(own);
    else if (own.form === "usingDeclaration") namespaces.usingDeclaration(own);
    return NONE;
  }

  /** The members of an anonymous union are variables that share their storage. */
  protected override withoutDeclarators(node: syntax.Declaration, specified: Specified, statements: Statement[]): void {
    const { type } = specified;
    if (type.kind !== "record" || type.record.keyword !== "union" || classOf(type).name !== undefined) {
      super.withoutDeclarators(node, specified, statements);
      return;
    }
    const name = this.hiddenName("union", node);
    statements.push(...this.initDeclarator(specified, { declarator: { name, derivations: NONE }, attributes: NONE }));
    const object = this.parts.expressions.check(nameExpression(name)) as Designation;
    for (const [text, { member }] of type.record.byName) {
      const { position } = member;
      const pointer = this.parts.conversions.addressOf(
        this.parts.expressions.member(object, { text, position }) as Designation,
      ).expression;
      this.parts.names.declare(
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
    const name = node.declarator.name as QualifiedName;
    const declare = (): readonly Statement[] =>
      this.parts.names.inScopeOf(name, () => super.initDeclarator(specified, node));
    if (hasSpecifier(specified, "friend")) {
      this.parts.functions.declareFriend(
        this.parts.names.inScopeOf(name, () => this.parts.declarators.resolve(specified, node)),
      );
      return NONE;
    }
    const statements = this.parts.temporaries.statements(declare);
    if (this.context.scope.outermost) return this.parts.statics.runAtStart(statements);
    return specified.storage?.text === "static" ? this.parts.statics.runOnce(statements, name) : statements;
  }

  override declare(declared: Declared): readonly Statement[] {
    const { name, type, storage, initialiser } = declared;
    if (storage === "typedef") return super.declare(declared);
    if (type.kind === "function") {
      this.parts.functions.declare(declared);
      return NONE;
    }
    const { path }: QualifiedName = name;
    if (path && !this.parts.linkage.earlierObject(declared))
      this.report.fail(
        name.position,
        `'${prefixOf(this.context.scope).slice(0, -2)}' declares no static '${name.text}'`,
      );
    if (this.context.scope instanceof Class) return this.staticMember(declared);
    if (type.kind === "reference" && initialiser) return this.reference(declared, type, initialiser);
    return super.declare(declared);
  }

  private staticMember(declared: Declared): readonly Statement[] {
    const { name, initialiser }: { name: QualifiedName; initialiser: Declared["initialiser"] } = declared;
    const earlier = this.parts.linkage.earlierObject(declared);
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
    const operand: CppOperand = this.parts.lists.soleOperand(source);
    const isNew = operand.kind === "value" ? !operand.lvalue : operand.elide !== undefined;
    const isRelated = derivationDistance(operand.type, type.target) !== undefined;
    if (!takesRvalue(type) || (isRelated && !isNew) || type.target.kind === "function")
      return super.declare({ ...declared, initialiser: operand });
    const name = this.hiddenName("temporary", declared.name);
    const storage = this.context.scope.outermost ? "static" : declared.storage;
    const built = super.declare({
      ...declared,
      name,
      type: isRelated ? operand.type : type.target,
      storage,
      initialiser: operand,
      attributes: NONE,
    });
    const temporary = {
      ...(this.parts.expressions.check(nameExpression(name)) as Designation),
      restriction: "temporary" as const,
    };
    return [...built, ...super.declare({ ...declared, initialiser: temporary })];
  }

  protected override objectLinkage(declared: Declared): Global["linkage"] | "inherited" {
    const { scope } = this.context;
    const { linkage } = this.parts;
    const { type, storage } = declared;
    if (storage === "static") return "internal";
    if (linkage.earlierObject(declared)) return "inherited";
    if (scope instanceof NamedScope && scope.isInternal) return "internal";
    const isPrivate = (type.qualifiers & (CONST | VOLATILE)) === CONST && !hasSpecifier(declared, "inline");
    return isPrivate && storage !== "extern" && !(scope instanceof Class) ? "internal" : "external";
  }

  protected override initialisation(declared: Declared, type: Type, isStatic: boolean): Initialisation | undefined {
    const { name, initialiser } = declared;
    this.parts.objects.requireConcrete(type, name.position);
    const initialisation = super.initialisation(declared, type, isStatic);
    if (initialiser && initialisation) return this.parts.constants.foldInitialiser(declared, initialisation, isStatic);
    if (type.kind === "reference" || (isScalar(type) && type.qualifiers & CONST))
      this.report.fail(
        name.position,
        `'${name.text}' is ${type.kind === "reference" ? "a reference" : "const"}, so it needs an initialiser`,
      );
    const byDefault = this.parts.initialisers.byDefault(type, name.position);
    return byDefault && this.parts.constants.foldInitialiser(declared, byDefault, isStatic);
  }

  protected override defineStatic(entity: StaticEntity, declared: Declared): readonly Statement[] {
    const { name }: { name: QualifiedName } = declared;
    const statements = [...super.defineStatic(entity, declared), ...this.parts.statics.destroyAtExit(entity)];
    const definition = this.parts.output.objects.get(entity.global);
    // Even a const object changes while it is built or destroyed, and so may its mutable members.
    if (definition && elementClassOf(entity.type)?.changesWhenConst)
      this.parts.output.objects.set(entity.global, { ...definition, constant: false });
    const isShared = hasSpecifier(declared, "inline") || (this.context.scope instanceof Class && !name.path);
    if (!isShared || entity.global.linkage === "internal") return statements;
    entity.global.weak = true;
    return this.parts.statics.runOnce(statements, name, entity.global);
  }

  protected override automatic(declared: Declared): readonly Statement[] {
    const { name, type } = declared;
    const { body, definition } = this.context;
    if (type.kind === "array" && type.variableSize) return this.variableLength(declared, type);
    const named = definition?.namedResult;
    if (
      !body ||
      !definition ||
      named?.text !== name.text ||
      named.scope !== this.context.scope ||
      !sameUnqualified(type, body.result)
    )
      return super.automatic(declared);
    const { position } = name;
    const base = {
      kind: "pointer",
      pointer: nodes.load(nodes.localPlace(definition.resultAddress), position),
    } as const;
    this.parts.names.declare(name, { kind: "variable", type, base, position });
    named.built = true;
    const initialisation = this.initialisation(declared, type, false);
    return initialisation ? this.parts.initialisers.statements(initialisation, placeOf(base, type), position) : NONE;
  }

  /** GNU C++ lets such an array have constructors and a list of its first values. */
  private variableLength(declared: Declared, type: ArrayType): readonly Statement[] {
    const { name, initialiser } = declared;
    const { position } = name;
    this.parts.objects.requireConcrete(type, position);
    const allocation = super.automatic({ ...declared, initialiser: undefined });
    const array = this.parts.expressions.check(nameExpression(name)) as Designation;
    if (initialiser && initialiser.kind !== "braces")
      return this.report.fail(position, `'${name.text}' takes its values in braces`);
    const count = this.parts.objects.lengthOf(type, position);
    const built = this.parts.allocation.buildElements(
      this.parts.conversions.value(array),
      type.element,
      count,
      initialiser,
    );
    this.scheduleCleanup(declared, type, array.place);
    return [...allocation, ...built];
  }

  protected override scheduleCleanup(declared: Declared, type: Type, place: Place): void {
    const { text, position } = declared.name;
    super.scheduleCleanup(declared, type, place);
    const exit = this.parts.objects.destroy(designate(type, place, position));
    if (exit.length > 0) this.context.body?.enterRegion(`'${text}', which has a destructor`, exit);
  }

  override finish(): void {
    this.parts.statics.finish();
    super.finish();
  }
}
