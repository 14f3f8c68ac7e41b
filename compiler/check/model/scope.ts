import type { Position } from "../../source/position.ts";
import type { Expression, Global, Label, Place } from "../../tree/tree.ts";
import type { IntegerType, PointerType, RecordType, Type } from "../../types/type.ts";

export type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

interface Declared {
  /** Of its name. */
  readonly position: Position;
}

/** A parameter or an automatic variable. */
export interface Variable extends Declared {
  readonly kind: "variable";
  type: Type;
  base: Place["base"];
  readonly register?: boolean;
  constant?: Expression;
}

/** A function or a static object. All its declarations share one of these. */
export interface StaticEntity extends Declared {
  readonly kind: "static";
  type: Type;
  readonly global: Mutable<Global>;
  state: "implicit" | "declared" | "tentative" | "defined";
  alignment?: number;
  constant?: Expression;
  inlining?: "hinted" | "always" | "never";
  constructorPriority?: number;
  destructorPriority?: number;
}

export type Entity =
  | Variable
  | StaticEntity
  | (Declared & { readonly kind: "typedef"; readonly type: Type })
  | (Declared & { readonly kind: "constant"; readonly type: IntegerType | PointerType; readonly value: bigint })
  /** Its declaration had an error, so its uses report nothing more. */
  | (Declared & { readonly kind: "poisoned" })
  /** Something that only a dialect knows. */
  | (Declared & { readonly kind: "extension" });

export interface TagEntity extends Declared {
  readonly keyword: string;
  type: RecordType | IntegerType;
}

export interface NamedLabel {
  readonly label: Label;
  defined?: Position;
  used?: Position;
}

export class Scope {
  readonly names = new Map<string, Entity>();
  private ownTags: Map<string, TagEntity> | undefined;
  /** Declared with `__label__`. */
  labels: Map<string, NamedLabel> | undefined;

  constructor(
    readonly parent: Scope | undefined,
    /** Whether what it declares has static storage by default. */
    readonly outermost = false,
  ) {}

  get tags(): Map<string, TagEntity> {
    this.ownTags ??= new Map();
    return this.ownTags;
  }

  /** Looks in this scope but not around it. */
  own(name: string): Entity | undefined {
    return this.names.get(name);
  }

  find(name: string): Entity | undefined {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) {
      const entity = scope.own(name);
      if (entity) return entity;
    }
    return undefined;
  }

  findTag(name: string): TagEntity | undefined {
    return this.ownTags?.get(name) ?? this.parent?.findTag(name);
  }

  *visibleNames(): Iterable<string> {
    for (let scope: Scope | undefined = this; scope; scope = scope.parent) yield* scope.names.keys();
  }
}
