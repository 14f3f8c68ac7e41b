// Namespaces, classes and enums, each of which is a scope that a qualified name can reach.

import { type Entity, Scope } from "../../../check/model/scope.ts";
import { NO_POSITION, type Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Global } from "../../../tree/tree.ts";
import type { Enumeration, RecordDefinition, RecordType, Type } from "../../../types/type.ts";
import type { Callable } from "./callable.ts";

export type Access = "public" | "protected" | "private";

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

export class Namespace extends NamedScope {}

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
  /** Whether copying and assigning come down to moving bytes. */
  copiesBytes = true;
  assignsBytes = true;
  /** It has a mutable member or a destructor, so even a const object of it is written to. */
  changesWhenConst = false;
  /** Whether an object without an initialiser needs no code. */
  startsBare = true;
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
  readonly republished = new Set<string>();
  readonly friends = new Set<Class | Callable>();
  readonly defaultInitialisers = new Map<string, syntax.Initialiser>();

  constructor(
    parent: Scope,
    prefix: string,
    isInternal: boolean,
    /** Unqualified. */
    readonly name: string | undefined,
    type: RecordType,
  ) {
    super(parent, prefix, isInternal);
    this.type = type;
    Object.assign(type.record, { scope: this });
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
  return type.kind === "record" ? (type.record as RecordDefinition & { readonly scope: Class }).scope : undefined;
}

/** The class of an object, or of an array's innermost elements. */
export function elementClassOf(type: Type): Class | undefined {
  return type.kind === "array" ? elementClassOf(type.element) : classOf(type);
}

export interface Enum extends Enumeration {
  readonly scope: NamedScope;
  readonly scoped: boolean;
  /** It has no fixed underlying type, and an `int` holds all its values. */
  promotesToInt: boolean;
  /** An enum with a fixed underlying type is complete before it is defined. */
  defined: boolean;
}

export function enumOf(type: Type): Enum | undefined {
  return type.kind === "integer" ? (type.enumeration as Enum | undefined) : undefined;
}

export function namespaceAround(scope: Scope): Namespace {
  return scope instanceof Namespace ? scope : namespaceAround(scope.parent as Scope);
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
