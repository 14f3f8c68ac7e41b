// Whether an operand converts to a type without a cast, and how good a fit that is. Nothing here makes code.

import { isNullPointerConstant } from "../../../check/expressions/conversions.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { designateAt, type Operand, rvalue } from "../../../check/model/operand.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import { compatibleUnqualified } from "../../../types/compatibility.ts";
import {
  type ArithmeticType,
  CONST,
  isArithmetic,
  isBool,
  isScalar,
  type PointerType,
  type ReferenceType,
  type Type,
  unqualified,
  VOLATILE,
} from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import type { Callable } from "../model/callable.ts";
import { type CppOperand, isBitField, isLvalue, referent } from "../model/operands.ts";
import { type Class, classOf, enumOf } from "../model/scopes.ts";
import { isNullptr, kinship, sameType, sameUnqualified, takesRvalue, withoutReference } from "../model/types.ts";
import { CONSTRUCTOR, CONVERSION } from "../syntax/extensions.ts";

/** Best first. A `lenient` conversion is one that g++ makes only with `-fpermissive`; it gets a warning. */
export const RANK = { exact: 0, promotion: 1, conversion: 2, user: 3, ellipsis: 4, lenient: 5 } as const;

export interface Match {
  readonly rank: number;
  /** Orders conversions to a base by how far it is, then to `void *`, then to `bool`. */
  readonly distance?: number;
  /** Those of what the reference or the pointer refers to. */
  readonly qualifiers?: number;
  readonly binds?: "lvalue" | "rvalue";
  /** The constructor or the conversion function. */
  readonly via?: Callable;
  /** How its result fits. */
  readonly after?: Match;
}

const EXACT: Match = { rank: RANK.exact };
const CONVERTED: Match = { rank: RANK.conversion };
const LENIENT: Match = { rank: RANK.lenient };
const TO_VOID = 1000;
const TO_BOOL = 2000;

export interface Candidate {
  readonly callable: Callable;
  /** For the object, which is left out if either side has none, and then for each argument. */
  readonly matches: readonly (Match | undefined)[];
}

/** Negative if the first is better, and zero if neither is. */
export function compareMatches(first: Match, second: Match): number {
  if (first.rank !== second.rank) return first.rank - second.rank;
  if (first.via !== second.via) return 0;
  const order =
    first.after && second.after
      ? compareMatches(first.after, second.after)
      : (first.distance ?? 0) - (second.distance ?? 0);
  if (order !== 0) return order;
  if (first.binds && second.binds && first.binds !== second.binds) return first.binds === "rvalue" ? -1 : 1;
  if (first.qualifiers === undefined || second.qualifiers === undefined) return 0;
  return first.qualifiers - second.qualifiers;
}

function losesQualifiers(from: Type, to: Type): boolean {
  return (from.qualifiers & ~to.qualifiers & (CONST | VOLATILE)) !== 0;
}

/** `char **` may become `const char *const *`. */
function onlyAddsQualifiers(from: Type, to: Type): boolean {
  if (losesQualifiers(from, to)) return false;
  if (from.kind === "pointer" && to.kind === "pointer" && to.qualifiers & CONST)
    return onlyAddsQualifiers(from.target, to.target);
  return sameUnqualified(from, to);
}

function byKinship(distance: number, qualifiers?: number): Match {
  return { rank: distance === 0 ? RANK.exact : RANK.conversion, distance, qualifiers };
}

/** `implicit` may use a constructor or a conversion function, `direct` an explicit one too, and `standard` none. */
export type Manner = "standard" | "implicit" | "direct";

export class Ranking {
  /** How each list in braces, by its first token, fits the types that it has been tried for. */
  private readonly lists = new Map<number, Map<Class | Type, Match | undefined>>();

  constructor(protected readonly checker: CppChecker) {}

  match(operand: CppOperand, type: Type, manner: Manner = "implicit"): Match | undefined {
    if (operand.overloads) return this.pickOverload(operand.overloads, type) ? EXACT : undefined;
    if (type.kind === "reference") return this.reference(operand, type, manner);
    if (operand.list) return this.list(operand.list, type);
    if (type.kind !== "record" && operand.type.kind !== "record") return this.standard(operand, type);
    const distance = kinship(operand.type, type);
    return distance === undefined ? this.userDefined(operand, type, manner) : byKinship(distance);
  }

  pickOverload(overloads: readonly Callable[], type: Type): Callable | undefined {
    const wanted = withoutReference(type);
    return overloads.find(
      (each) => !each.receiver && sameType(each.type, wanted.kind === "pointer" ? wanted.target : wanted),
    );
  }

  /** How an object fits as the `this` of a member function. */
  receiver(object: Operand, { thisQualifiers }: Callable): Match | undefined {
    const isLost = object.type.qualifiers & ~thisQualifiers & (CONST | VOLATILE);
    return isLost ? undefined : { rank: RANK.exact, qualifiers: thisQualifiers };
  }

  /** Whether the reference would refer to the operand itself, or to its base. */
  bindsDirectly(operand: CppOperand, { target }: ReferenceType): boolean {
    return !operand.list && !isBitField(operand) && kinship(operand.type, target) !== undefined;
  }

  protected reference(operand: CppOperand, type: ReferenceType, manner: Manner): Match | undefined {
    const { target } = type;
    const binds = type.rvalue ? "rvalue" : "lvalue";
    if (this.bindsDirectly(operand, type)) {
      const suits = isLvalue(operand) ? !type.rvalue || target.kind === "function" : takesRvalue(type);
      if (!suits || losesQualifiers(operand.type, target)) return undefined;
      return { ...byKinship(kinship(operand.type, target) ?? 0, target.qualifiers), binds };
    }
    if (!takesRvalue(type)) return operand.list ? undefined : this.conversionFunction(operand, type, manner);
    const match = this.match(operand, unqualified(target), manner);
    return match && { ...match, binds };
  }

  private list(braces: syntax.Braces, type: Type): Match | undefined {
    const key = classOf(type) ?? type;
    const known = this.lists.get(braces.start) ?? new Map();
    this.lists.set(braces.start, known);
    if (!known.has(key)) {
      this.checker.descend(braces.position);
      known.set(key, this.matchItems(braces, type));
      this.checker.ascend();
    }
    return known.get(key);
  }

  /** Picks among candidates of which none is better by the rules. More than one left makes the call ambiguous. */
  breakTie(tied: readonly Candidate[]): readonly Candidate[] {
    // Our headers may offer what the add-in's own SDK did not, and `T{{...}}` need not be a copy of another `T`.
    const own = tied.filter(({ callable }) => !this.checker.isLibrary(callable.position) && !callable.defaulted);
    return own.length > 0 ? own : tied;
  }

  private matchItems(braces: syntax.Braces, type: Type): Match | undefined {
    const { checker } = this;
    const items = checker.initialisers.preview(braces);
    const scope = classOf(type);
    const operands = items.map(({ operand }) => operand);
    const user = { rank: RANK.user };
    if (scope && operands.length === 1 && kinship(operands[0].type, type) !== undefined)
      return this.match(operands[0], type);
    if (scope && !scope.isAggregate)
      return checker.overloads.viable(scope.functions(CONSTRUCTOR), undefined, operands).length > 0 ? user : undefined;
    if (scope) {
      const { members, byName } = scope.type.record;
      const fits = items.every(({ operand, member }, index) => {
        const part = member === undefined ? members[index] : byName.get(member)?.member;
        // An array may take any number of the items.
        if (member === undefined && members.slice(0, index + 1).some((each) => each.type.kind === "array")) return true;
        return part && this.match(operand, unqualified(part.type));
      });
      return fits ? user : undefined;
    }
    if (type.kind === "array") return operands.every((each) => this.match(each, type.element)) ? CONVERTED : undefined;
    return operands.length === 0 ? EXACT : operands.length === 1 ? this.match(operands[0], type) : undefined;
  }

  protected standard(operand: Operand, type: Type): Match | undefined {
    const given = this.checker.conversions.valueTypeOf(operand);
    if (!isScalar(given) || !isScalar(type)) return undefined;
    if (isArithmetic(given) && isArithmetic(type)) return this.arithmetic(given, type);
    if (given.kind === "pointer" && type.kind === "pointer") return this.pointer(operand, given, type);
    if (isBool(type)) return { rank: RANK.conversion, distance: TO_BOOL };
    const isZero =
      type.kind === "pointer" && !enumOf(given) && operand.kind === "value" && isNullPointerConstant(operand);
    return isZero ? CONVERTED : undefined;
  }

  protected arithmetic(given: ArithmeticType, type: ArithmeticType): Match | undefined {
    const { conversions } = this.checker;
    if (sameUnqualified(given, type)) return EXACT;
    if (enumOf(type) || enumOf(given)?.scoped) return undefined;
    const toUnderlying = enumOf(given)?.promotesToInt === false && given.name === type.name;
    if (toUnderlying) return { rank: RANK.promotion };
    const isPromotion = sameUnqualified(conversions.argumentType(given), type) && given.rank <= type.rank;
    return isPromotion ? { rank: RANK.promotion, distance: 1 } : CONVERTED;
  }

  private pointer(operand: Operand, given: PointerType, type: PointerType): Match | undefined {
    if (isNullptr(given) || isNullptr(type))
      return isNullptr(given) ? (isNullptr(type) ? EXACT : CONVERTED) : undefined;
    const [from, to] = [given.target, type.target];
    const { qualifiers } = to;
    if (onlyAddsQualifiers(from, to)) return { rank: RANK.exact, qualifiers };
    const distance = to.kind === "void" && from.kind !== "function" ? TO_VOID : kinship(from, to);
    // Old code gives string literals to `char *`.
    if (distance === 0 && operand.kind === "designation" && operand.text) return { rank: RANK.promotion };
    if (distance !== undefined) return losesQualifiers(from, to) ? LENIENT : byKinship(distance, qualifiers);
    if (from.kind === "array" && compatibleUnqualified(from, to)) return CONVERTED;
    return from.kind === "record" && to.kind === "record" ? undefined : { ...LENIENT, distance: 1 };
  }

  private userDefined(operand: CppOperand, type: Type, manner: Manner): Match | undefined {
    if (manner === "standard") return undefined;
    const { overloads } = this.checker;
    const constructors = (classOf(type)?.functions(CONSTRUCTOR) ?? []).filter(({ explicit }) => !explicit);
    const [best] = overloads.best(overloads.viable(constructors, undefined, [operand], "standard"));
    const isSound = best?.matches.every((match) => match?.rank !== RANK.lenient);
    return isSound ? { rank: RANK.user, via: best.callable } : this.conversionFunction(operand, type, manner);
  }

  conversionFunctions({ type }: Operand, manner: Manner): Callable[] {
    const all =
      classOf(type)
        ?.lineage()
        .flatMap((scope) => scope.functions(CONVERSION)) ?? [];
    const isHidden = (callable: Callable, index: number): boolean =>
      all.slice(0, index).some((other) => other.home !== callable.home && sameType(other.type, callable.type));
    return all.filter((callable, index) => (manner === "direct" || !callable.explicit) && !isHidden(callable, index));
  }

  private conversionFunction(operand: Operand, type: Type, manner: Manner): Match | undefined {
    if (manner === "standard") return undefined;
    let best: Required<Pick<Match, "via" | "after">> | undefined;
    for (const via of this.conversionFunctions(operand, manner)) {
      const after = this.receiver(operand, via) && this.match(this.standIn(via.type.result, operand), type, "standard");
      if (!after || after.rank === RANK.lenient || (via.explicit && after.rank !== RANK.exact)) continue;
      const order = best ? via.thisQualifiers - best.via.thisQualifiers || compareMatches(after, best.after) : -1;
      if (order < 0) best = { via, after };
    }
    return best && { rank: RANK.user, ...best };
  }

  /** What a call that gives `type` would be, as far as ranking can tell. */
  private standIn(type: Type, { position }: Operand): Operand {
    const nothing = nodes.effects([], position);
    if (type.kind === "reference") return referent(type, nothing);
    return type.kind === "record" ? { ...designateAt(type, nothing), restriction: "temporary" } : rvalue(type, nothing);
  }
}
