// What C++ declares, as data. Namespaces, classes and enums are scopes that a qualified name can reach, and a name of
// functions stands for a set of `Callable` overloads. To C's parts, a class is a struct and a method is a function.

import type { Operand } from "../../../check/model/operand.ts";
import { type Entity, Scope, type StaticEntity } from "../../../check/model/scope.ts";
import { NO_POSITION, type Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Global } from "../../../tree/tree.ts";
import {
  type Enumeration,
  type FunctionType,
  innermostElement,
  RecordDefinition,
  type RecordType,
  recordType,
  type Type,
} from "../../../types/type.ts";
import { type Access, CONSTRUCTOR } from "../syntax/extensions.ts";

interface DefaultArgument {
  readonly value: syntax.Initialiser;
  readonly scope: Scope;
}

/** A function, as one of the overloads of its name. */
export interface Callable extends StaticEntity {
  /** Without `this`. */
  type: FunctionType;
  /** Its name in its scope. */
  readonly key: string;
  readonly home: NamedScope;
  /** The class of its `this`, if it has one. */
  readonly receiver: Class | undefined;
  readonly thisQualifiers: number;
  readonly access: Access;
  readonly defaults: (DefaultArgument | undefined)[];
  readonly hasCLinkage: boolean;
  explicit?: boolean;
  constexpr?: boolean;
  deleted?: boolean;
  /** The compiler writes its body, when it is first used. */
  defaulted?: boolean;
  /** It is defaulted, and only moves bytes or does nothing. */
  trivial?: boolean;
  /** The base's constructor that it stands for. */
  inherits?: Callable;
  /** Its place among the virtual functions. */
  slot?: number;
  pure?: boolean;
  final?: boolean;
  /** Gives the type that `auto` stands for in its result, until a `return` has decided that. */
  deduce?: (result: Operand) => Type;
  /** Checks a body that is waiting for the end of its class. */
  pendingBody?: () => void;
}

export class NamedScope extends Scope {
  constructor(
    parent: Scope,
    /** What makes a name here fully qualified, such as `gfx::Sprite::`. */
    readonly prefix: string,
    /** Whether other units cannot name what it declares. */
    readonly isInternal: boolean,
  ) {
    super(parent, true);
  }
}

/** Empty for a block. */
export function prefixOf(scope: Scope): string {
  return scope instanceof NamedScope ? scope.prefix : "";
}

export class Namespace extends NamedScope {}

function isUsable({ deleted, access }: Callable): boolean {
  return !deleted && access === "public";
}

/** In C++ every struct and union is a class. */
class ClassDefinition extends RecordDefinition {
  constructor(
    keyword: string,
    readonly scope: Class,
  ) {
    super(keyword, undefined);
  }
}

export class Class extends NamedScope {
  readonly type: RecordType;
  /** Of its definition. */
  position: Position = NO_POSITION;
  base: Class | undefined;
  baseAccess: Access = "public";
  baseOffset = 0;
  /** The size without the padding at the end, which a derived class may fill. */
  dataSize = 0;
  isFinal = false;
  isAggregate = true;
  /** Whether copying and assigning only move bytes. */
  triviallyCopyable = true;
  triviallyAssignable = true;
  /** It has a mutable member or a destructor, so even a const object of it is written to. */
  changesWhenConst = false;
  /** Whether an object without an initialiser needs no code. */
  triviallyConstructible = true;
  /** Absent if there is nothing to do. */
  destructor: Callable | undefined;
  /** The virtual functions, by slot. */
  virtuals: Callable[] = [];
  vtable: Global | undefined;
  /** That of the members now being declared. */
  access: Access = "public";
  /** For all but functions, whose overloads may differ in it. */
  readonly accessByName = new Map<string, Access>();
  /** The names that `using` brings from the base. */
  readonly usingDeclared = new Set<string>();
  readonly friends = new Set<Class | Callable>();
  readonly defaultInitialisers = new Map<string, syntax.Initialiser>();

  constructor(
    parent: Scope,
    prefix: string,
    isInternal: boolean,
    /** Unqualified. */
    readonly name: string | undefined,
    keyword: string,
  ) {
    super(parent, prefix, isInternal);
    this.type = recordType(new ClassDefinition(keyword, this));
    if (name !== undefined) this.type.record.name = prefix.slice(0, -2);
  }

  /** Whether a copy is a plain one, as in C, that needs no overload resolution. */
  get copiesFreely(): boolean {
    return this.triviallyCopyable && this.functions(CONSTRUCTOR).every((each) => !each.trivial || isUsable(each));
  }

  get assignsFreely(): boolean {
    const hasTailPadding = this.dataSize !== this.type.record.size;
    return this.triviallyAssignable && !hasTailPadding && this.functions("operator=").every(isUsable);
  }

  get isPolymorphic(): boolean {
    return this.virtuals.length > 0;
  }

  /** This class, then its bases from the nearest. */
  lineage(): Class[] {
    return [this, ...(this.base?.lineage() ?? [])];
  }

  /** The number of derivations from `base` to this class, if it is one or the same. */
  distanceTo(base: Class): number | undefined {
    const distance = this.lineage().indexOf(base);
    return distance < 0 ? undefined : distance;
  }

  offsetOf(base: Class): number {
    return this === base || !this.base ? 0 : this.baseOffset + this.base.offsetOf(base);
  }

  /** The overloads that this class itself has under a name. */
  functions(name: string): readonly Callable[] {
    return functionsOf(this.names.get(name));
  }
}

export function classOf(type: RecordType): Class;
export function classOf(type: Type): Class | undefined;
export function classOf(type: Type): Class | undefined {
  return type.kind === "record" && type.record instanceof ClassDefinition ? type.record.scope : undefined;
}

/** For what can only be a class, such as the type of `*this`. */
export function expectClass(type: Type): Class {
  const scope = classOf(type);
  if (!scope) throw new Error(`expected a class, not a type of the kind '${type.kind}'`);
  return scope;
}

/** The class of an object, or of an array's innermost elements. */
export function elementClassOf(type: Type): Class | undefined {
  return classOf(innermostElement(type));
}

export class Enum implements Enumeration {
  complete = false;
  /** An enum with a fixed underlying type is complete before it is defined. */
  defined = false;
  /** It has no fixed underlying type, and an `int` holds all its values. */
  promotesToInt = false;

  constructor(
    public name: string | undefined,
    readonly scope: NamedScope,
    /** Written `enum class`. */
    readonly scoped: boolean,
  ) {}
}

export function enumOf(type: Type): Enum | undefined {
  return type.kind === "integer" && type.enumeration instanceof Enum ? type.enumeration : undefined;
}

export function namespaceAround(scope: Scope): Namespace {
  for (let outer: Scope | undefined = scope; outer; outer = outer.parent) if (outer instanceof Namespace) return outer;
  throw new Error("every scope lies in the global namespace");
}

export type CppEntity = { readonly kind: "extension"; readonly position: Position } & (
  | { readonly form: "namespace"; readonly scope: Namespace }
  | { readonly form: "functions"; readonly candidates: readonly Callable[] }
  /** A data member that is not static. */
  | { readonly form: "field"; readonly owner: Class; readonly type: Type; readonly mutable: boolean }
);

export function asCppEntity(entity: Entity | undefined): CppEntity | undefined {
  return entity?.kind === "extension" ? (entity as CppEntity) : undefined;
}

export function functionsOf(entity: Entity | undefined): readonly Callable[] {
  const own = asCppEntity(entity);
  return own?.form === "functions" ? own.candidates : [];
}

export function overloadSet(candidates: readonly Callable[]): CppEntity {
  return { kind: "extension", form: "functions", candidates, position: candidates[0].position };
}

/** The result of name lookup. */
export interface Found {
  readonly entity: Entity;
  /** The scope that declares it. */
  readonly scope: Scope;
  /** Another scope that gives the name a different meaning, with an equal claim. */
  readonly rival?: Scope;
}
