import { Context } from "../../check/context.ts";
import type { FunctionBody } from "../../check/model/body.ts";
import type { Designation, Part } from "../../check/model/operand.ts";
import type { Scope } from "../../check/model/scope.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Local, Place } from "../../tree/tree.ts";
import type { Type } from "../../types/type.ts";
import type { Match } from "./model/matches.ts";
import type { CppOperand } from "./model/operands.ts";
import { type Callable, type Class, classOf, type Namespace } from "./model/scopes.ts";

/** A temporary that has a destructor. */
export interface Temporary {
  /** Set once it is built, since `&&` or `?` may pass it by. The optimiser drops the flags that are always set. */
  readonly flag: Place;
  readonly object: Designation;
}

/** What C++ knows of the function being defined, beyond its `FunctionBody`. */
export interface OpenFunction {
  readonly callable: Callable;
  /** Holds the address at which a result that is passed by address is to be built. */
  readonly resultAddress: Local;
  /** The variable that every `return` names, which is built there in the first place. */
  namedResult?: { readonly text: string; readonly scope: Scope; built: boolean };
}

/** An item of a list in braces. */
export interface ListItem {
  readonly operand: CppOperand;
  /** The one that it designates. */
  readonly member?: string;
}

/** What is known of a list in braces, from trying it against the parameters of overloads. */
export interface ListPreview {
  items?: readonly ListItem[];
  readonly matches: Map<Class | Type, Match | undefined>;
}

export class CppContext extends Context<Namespace> {
  /** Absent in a function that the compiler makes up, such as the destructor of an array. */
  definition: OpenFunction | undefined = undefined;
  /** `*this`, where there is one. */
  self: Designation | undefined = undefined;
  /** Whether this is in the operand of `sizeof` or `decltype`. */
  isUnevaluated = false;
  /** Whether declarations are inside `extern "C"`. */
  inExternC = false;
  /** Those of the innermost full expression. */
  temporaries = new Set<Temporary>();
  /** The functions defined in the classes that are open. A body sees all of its class, so it waits for the end. */
  deferredBodies: Callable[] | undefined = undefined;
  /** The parts that the innermost list has given a value, if any of its other parts could need code. */
  initialisedParts: Part[] | undefined = undefined;
  /** By the index of a list's first token. The same tokens may mean something else in another context. */
  previews = new Map<number, ListPreview>();

  /** `*this`, if it has `owner`'s members. */
  selfAs(owner: Class): Designation | undefined {
    return this.self && classOf(this.self.type)?.distanceTo(owner) !== undefined ? this.self : undefined;
  }

  /** For code that will not run, whose temporaries must not be destroyed. */
  discardingTemporaries<Result>(action: () => Result): Result {
    return this.with("temporaries", new Set(), action);
  }

  previewOf({ start }: syntax.Braces): ListPreview {
    const preview = this.previews.get(start) ?? { matches: new Map() };
    this.previews.set(start, preview);
    return preview;
  }

  override forFunction(body: FunctionBody): this {
    const inner = super.forFunction(body);
    inner.definition = inner.self = inner.deferredBodies = inner.initialisedParts = undefined;
    inner.isUnevaluated = false;
    inner.temporaries = new Set();
    inner.previews = new Map();
    return inner;
  }

  override forSilentCheck(): this {
    const inner = super.forSilentCheck();
    inner.deferredBodies = inner.initialisedParts = undefined;
    inner.temporaries = new Set();
    inner.previews = new Map();
    return inner;
  }
}
