import { FunctionBody } from "../../../check/model/body.ts";
import type { Operand } from "../../../check/model/operand.ts";
import type { Scope, StaticEntity } from "../../../check/model/scope.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Local } from "../../../tree/tree.ts";
import { spellType } from "../../../types/describe.ts";
import { CONST, type FunctionType, type Type } from "../../../types/type.ts";
import { CONVERSION } from "../syntax/extensions.ts";
import type { Access, Class, NamedScope } from "./scopes.ts";
import { sameParameters, sameType } from "./types.ts";

export interface DefaultArgument {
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
  /** Gives the type that `auto` stands for in its result, until a `return` has settled that. */
  deduce?: (result: Operand) => Type;
  /** Checks a body that is waiting for the end of its class. */
  pendingBody?: () => void;
}

type Signature = Pick<Callable, "key" | "type" | "thisQualifiers">;

/** Whether two functions of one name could not be told apart by a call. */
export function hasSameSignature(first: Signature, second: Signature): boolean {
  if (first.key !== second.key || first.thisQualifiers !== second.thisQualifiers) return false;
  return first.key === CONVERSION ? sameType(first.type, second.type) : sameParameters(first.type, second.type);
}

/** Such as `(int, char *) const`. */
export function spellParameters({ parameters, variadic }: FunctionType, thisQualifiers: number): string {
  const types = [...parameters.map((type) => spellType(type)), ...(variadic ? ["..."] : [])];
  return `(${types.join(", ")})${thisQualifiers & CONST ? " const" : ""}`;
}

export function describeCallable({ global, type, thisQualifiers }: Callable): string {
  return `'${global.name}${spellParameters(type, thisQualifiers)}'`;
}

export class CppBody extends FunctionBody {
  declare result: Type;
  callable: Callable | undefined;
  /** Holds the address at which a result that cannot travel as bytes is to be built. */
  resultAddress: Local | undefined;
  /** The variable that every `return` names, which is built there in the first place. */
  namedResult: { readonly text: string; readonly scope: Scope; built: boolean } | undefined;
}
