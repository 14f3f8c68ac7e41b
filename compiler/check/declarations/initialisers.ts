// An initialiser is first flattened into a list of stores. They then become a static object's bytes, or statements.

import { LIMITS } from "../../limits.ts";
import type { Position } from "../../source/position.ts";
import { NONE } from "../../syntax/build.ts";
import type { Parser } from "../../syntax/parser.ts";
import type * as syntax from "../../syntax/syntax-tree.ts";
import type { Place, Statement } from "../../tree/tree.ts";
import { compatibleUnqualified } from "../../types/compatibility.ts";
import { describe } from "../../types/describe.ts";
import {
  type ArrayType,
  alignmentOf,
  arrayOf,
  isArithmetic,
  isComplete,
  type RecordType,
  sizeOf,
  type Type,
  unqualified,
  valueType,
} from "../../types/type.ts";
import type { Conversions } from "../expressions/conversions.ts";
import * as nodes from "../model/nodes.ts";
import { type Designation, type Operand, type Part, placeOf, placeOfPart } from "../model/operand.ts";
import type { Output } from "../model/output.ts";
import type { StaticEntity } from "../model/scope.ts";
import { COMPOUND_LITERAL, type StaticData } from "../model/static-data.ts";
import { type Initialisation, type Store, StoreList } from "../model/stores.ts";
import { type Basics, CheckerPart } from "../part.ts";
import type { ExpressionChecker } from "../recursion.ts";
import { abandon } from "../reporter.ts";
import type { Names } from "./names.ts";
import type { TypeNames } from "./type-names.ts";

/** An aggregate that a list is working through, whether or not its braces were written. */
interface Level {
  readonly part: Part;
  readonly type: ArrayType | RecordType;
  index: number;
}

/** Past this many constants, copying them from a static object is smaller and quicker than storing each. */
const MOST_SEPARATE_CONSTANTS = 16;

export function wholeOf(type: Type): Part {
  return { type, offset: 0, alignment: alignmentOf(type) };
}

function isAggregate(type: Type): type is ArrayType | RecordType {
  return type.kind === "array" || type.kind === "record";
}

/** A string is meant for a whole array of integers, even one of the wrong size. */
function isTextFor(type: Type, source: syntax.Braces | Operand): boolean {
  return type.kind === "array" && type.element.kind === "integer" && source.kind === "designation" && !!source.text;
}

function isCompoundLiteral({ place: { base } }: Designation): boolean {
  return base.kind === "global" && base.global.name === COMPOUND_LITERAL;
}

function partAt({ part, type, index }: Level): Part {
  if (type.kind === "record") {
    const member = type.record.members[index];
    return { ...member, offset: part.offset + member.offset, alignment: Math.min(part.alignment, member.alignment) };
  }
  const { element } = type;
  const alignment = Math.min(part.alignment, alignmentOf(element));
  return { type: element, offset: part.offset + index * sizeOf(element), alignment };
}

function isFull({ type, index }: Level): boolean {
  return index >= (type.kind === "array" ? (type.length ?? Number.POSITIVE_INFINITY) : type.record.members.length);
}

function advance(level: Level): void {
  const { type } = level;
  level.index =
    type.kind === "record" && type.record.keyword === "union" ? type.record.members.length : level.index + 1;
}

/** How many bytes a store is sure to set. */
function sizeWritten(store: Store): number {
  const { type, bits } = store.part;
  if (store.kind === "text") return store.units.length * sizeOf((type as ArrayType).element);
  return store.kind === "value" && !bits ? sizeOf(type) : 0;
}

export interface InitialisersNeeds extends Basics {
  readonly parser: Parser;
  readonly output: Output;
  readonly names: Names;
  readonly conversions: Conversions;
  readonly typeNames: TypeNames;
  readonly expressions: ExpressionChecker;
}

export class Initialisers<Needs extends InitialisersNeeds = InitialisersNeeds> extends CheckerPart<Needs> {
  /** `source` is an operand if the caller had to check it to know the type. */
  check(type: Type, source: syntax.Initialiser | Operand, isStatic: boolean): Initialisation {
    const list = new StoreList(isStatic);
    const { stores } = list;
    const length = this.context.with("initialiser", list, () => this.initialise(wholeOf(type), source));
    if (type.kind !== "array" || isComplete(type)) return { type, stores };
    return { type: this.parts.typeNames.withinLimit(arrayOf(type.element, length), source.position), stores };
  }

  /** Gives the number of elements, if the part is an array. */
  protected initialise(part: Part, source: syntax.Initialiser | Operand): number {
    if (source.kind === "braces") return this.list(part, source);
    const operand = this.operandOf(source);
    const { type } = part;
    if (type.kind !== "array") {
      this.element(part, operand);
      return 0;
    }
    if (this.rules.numberInitialisesArray && isArithmetic(operand.type)) {
      this.initialise({ ...part, type: type.element }, operand);
      return 1;
    }
    if (this.takesWhole(type, operand)) return this.wholeArray(part, type, operand);
    return this.report.fail(
      operand.position,
      `${describe(type)} needs a list in braces, or a matching string, to initialise it`,
    );
  }

  private operandOf(source: syntax.Expression | Operand): Operand {
    return source.kind === "value" || source.kind === "designation" ? source : this.parts.expressions.check(source);
  }

  private makeRoom(count: number, position: Position): void {
    if (this.context.initialiser.stores.length + count <= LIMITS.initialiserValues) return;
    this.report.fatal(
      position,
      `this initialiser has more than ${LIMITS.initialiserValues} values, which is the limit`,
    );
  }

  protected add(store: Store): void {
    const { initialiser } = this.context;
    this.makeRoom(1, store.position);
    initialiser.stores.push(store);
    const { offset, type } = store.part;
    initialiser.extent = Math.max(initialiser.extent, offset + sizeOf(type));
  }

  private clear(part: Part, position: Position): void {
    const { stores, extent } = this.context.initialiser;
    if (part.offset < extent && !part.bits) stores.push({ kind: "clear", part, position });
  }

  /** Initialises a scalar, or a struct from another. */
  protected element(part: Part, operand: Operand): void {
    const value = this.parts.conversions.assignable(operand, unqualified(part.type), "this initialiser");
    this.add({ kind: "value", part, value, position: operand.position });
  }

  /** Whether the operand is for the aggregate itself, and not for its first element. */
  protected takesWhole(type: ArrayType | RecordType, operand: Operand): boolean {
    const given = operand.type;
    if (type.kind === "record") return compatibleUnqualified(type, given);
    if (given.kind !== "array" || operand.kind !== "designation") return false;
    if (operand.text) return type.element.kind === "integer" && sizeOf(type.element) === sizeOf(given.element);
    return this.context.initialiser.isStatic && isCompoundLiteral(operand) && compatibleUnqualified(type, given);
  }

  private wholeArray(part: Part, type: ArrayType, operand: Operand): number {
    const { position } = operand;
    if (operand.kind !== "designation" || operand.type.kind !== "array") return abandon();
    const length = type.length ?? operand.type.length ?? 0;
    const sized = { ...part, type: arrayOf(type.element, length) };
    this.clear(sized, position);
    if (!operand.text) this.add({ kind: "value", part: sized, value: nodes.load(operand.place, position), position });
    else {
      if (operand.text.length > length) this.report.warning(position, `this string is too long for ${describe(type)}`);
      this.add({ kind: "text", part: sized, units: [...operand.text, 0].slice(0, length), position });
    }
    return length;
  }

  protected list(part: Part, braces: syntax.Braces): number {
    const { type } = part;
    this.nesting.descend(braces.position);
    this.clear(part, braces.position);
    const length = isAggregate(type) ? this.aggregate({ part, type, index: 0 }, braces) : this.scalar(part, braces);
    this.nesting.ascend();
    return length;
  }

  private scalar(part: Part, braces: syntax.Braces): number {
    let count = 0;
    const intact = this.parts.parser.initialiserItems(braces, ({ designators, value }) => {
      if (designators.length > 0)
        this.report.fail(designators[0].position, `${describe(part.type)} has no parts to designate`);
      if (count++ === 0) this.initialise(part, value);
      else this.excess(part.type, value, count === 2);
    });
    return intact ? 0 : abandon();
  }

  private excess(type: Type, value: syntax.Initialiser | Operand, isFirst: boolean): void {
    const message = (): string => `there are too many initialisers for ${describe(type)}`;
    if (!this.rules.excessInitialisers) this.report.fail(value.position, message());
    if (isFirst) this.report.warning(value.position, message());
    if (value.kind !== "braces") this.operandOf(value);
  }

  private aggregate(root: Level, braces: syntax.Braces): number {
    const levels = [root];
    let length = 0;
    let excesses = 0;
    let isFirst = true;
    const intact = this.parts.parser.initialiserItems(braces, ({ designators, value }) => {
      const source = value.kind === "braces" ? value : this.parts.expressions.check(value);
      const isBracedString = isFirst && designators.length === 0 && isTextFor(root.type, source);
      isFirst = false;
      if (isBracedString) {
        length = this.initialise(root.part, source);
        root.index = Number.POSITIVE_INFINITY;
        return;
      }
      if (designators.length > 0) {
        levels.length = 1;
        this.designated(levels, designators, source);
      } else if (!this.next(levels, source)) {
        this.excess(root.type, source, excesses++ === 0);
        return;
      }
      length = Math.max(length, levels.length > 1 ? root.index + 1 : root.index);
    });
    return intact ? length : abandon();
  }

  /** Gives the source to the next part, entering aggregates whose braces were left out. Says whether there was one. */
  private next(levels: Level[], source: syntax.Braces | Operand): boolean {
    for (;;) {
      const level = levels[levels.length - 1];
      if (isFull(level)) {
        if (levels.length === 1) return false;
        levels.pop();
        advance(levels[levels.length - 1]);
        continue;
      }
      const part = partAt(level);
      const { type } = part;
      if (type.kind === "array" && !isComplete(type) && !this.context.initialiser.isStatic) {
        this.report.fail(source.position, "only a static object's flexible array member can be initialised");
      }
      if (source.kind === "braces" || !isAggregate(type) || isTextFor(type, source) || this.takesWhole(type, source)) {
        this.initialise(part, source);
        advance(level);
        return true;
      }
      if (sizeOf(type) === 0 && level.type.kind === "array") return false;
      levels.push({ part, type, index: 0 });
    }
  }

  private designated(
    levels: Level[],
    designators: readonly syntax.Designator[],
    source: syntax.Braces | Operand,
  ): void {
    const [designator, ...rest] = designators;
    const finish = (): void => {
      if (rest.length === 0) {
        if (!this.next(levels, source)) this.excess(levels[0].type, source, true);
        return;
      }
      const part = partAt(levels[levels.length - 1]);
      if (!isAggregate(part.type))
        this.report.fail(rest[0].position, `${describe(part.type)} has no parts to designate`);
      else levels.push({ part, type: part.type, index: 0 });
      this.designated(levels, rest, source);
    };
    if (designator.kind === "member") {
      this.seekMember(levels, designator.name);
      finish();
      return;
    }
    const depth = levels.length;
    const level = levels[depth - 1];
    const first = this.index(level.type, designator.first);
    const last = designator.last ? this.index(level.type, designator.last) : first;
    if (last < first) this.report.fail(designator.position, "this range of elements is empty");
    this.makeRoom(last - first + 1, designator.position);
    const repeated = last > first && source.kind === "value" ? this.evaluatedOnce(source, level) : undefined;
    if (repeated) {
      this.designated(levels, designators, repeated);
      return;
    }
    for (let index = first; index <= last; index++) {
      levels.length = depth;
      level.index = index;
      finish();
    }
  }

  /** A range's value is worked out once. Gives what to use in its place, if it is not a constant. */
  private evaluatedOnce(source: Operand, { part }: Level): Operand | undefined {
    if (this.context.initialiser.isStatic || (source.kind === "value" && nodes.isConstant(source.expression)))
      return undefined;
    const { statements, kept } = this.parts.conversions.evaluateOnce(source);
    this.context.initialiser.stores.push({ kind: "action", part, run: () => statements, position: source.position });
    return kept;
  }

  private index(type: Type, node: syntax.Expression): number {
    if (type.kind !== "array")
      return this.report.fail(node.position, `${describe(type)} is not an array, so it has no elements`);
    const index = Number(this.parts.expressions.integerConstant(node, "an element's index"));
    const length = type.length ?? LIMITS.objectSize / Math.max(sizeOf(type.element), 1);
    if (index < 0 || index >= length)
      this.report.fail(node.position, `the index ${index} is outside ${describe(type)}`);
    return index;
  }

  /** Moves to a member, through any anonymous ones that hold it. */
  private seekMember(levels: Level[], name: syntax.Name): void {
    for (;;) {
      const level = levels[levels.length - 1];
      const { type } = level;
      if (type.kind !== "record") this.report.fail(name.position, `${describe(type)} has no member '${name.text}'`);
      else {
        const { index } = type.record.byName.get(name.text) ?? this.parts.names.missingMember(type, name);
        level.index = index;
        const part = partAt(level);
        const isAnonymous = type.record.members[index].name === undefined;
        if (type.record.keyword === "union") this.chooseMember(level, name.position);
        if (!isAnonymous || !isAggregate(part.type)) return;
        levels.push({ part, type: part.type, index: 0 });
      }
    }
  }

  /** A union keeps only its latest member, but more of the same member adds to it. */
  private chooseMember({ part, type, index }: Level, position: Position): void {
    const { chosen } = this.context.initialiser;
    const previous = chosen.get(part.offset);
    if (previous?.type === type && previous.index !== index) this.clear(part, position);
    chosen.set(part.offset, { type, index });
  }

  /** Writes what is constant, and gives back the stores that are not. */
  writeConstants(stores: readonly Store[], data: StaticData): Store[] {
    const rest: Store[] = [];
    for (const store of stores) {
      const { type, offset, bits } = store.part;
      if (store.kind === "clear") data.clear(offset, sizeOf(type));
      else if (store.kind === "text") data.writeUnits(offset, store.units, sizeOf((type as ArrayType).element));
      else if (store.kind === "action" || !data.write(offset, store.value, bits)) rest.push(store);
    }
    return rest;
  }

  /** Deals with the parts of a static object's initialiser that are not constant. */
  initialiseAtRunTime({ global }: StaticEntity, stores: readonly Store[]): readonly Statement[] {
    if (stores.length === 0) return NONE;
    return this.report.fail(
      stores[0].position,
      `'${global.name}' has static storage, so its initialiser must be a constant`,
    );
  }

  /** Statements that initialise an automatic object. */
  statements({ type, stores }: Initialisation, whole: Place, position: Position): Statement[] {
    const { output } = this.parts;
    const constants = stores.filter((store) => store.kind === "value" && nodes.isConstant(store.value)).length;
    const ascends = stores.every(({ part }, index) => index === 0 || part.offset > stores[index - 1].part.offset);
    if (constants > MOST_SEPARATE_CONSTANTS && ascends) {
      const data = output.newData();
      const rest = this.writeConstants(stores, data);
      const global = output.internal("initialiser", "object", position);
      output.defineObject(global, type, data, { constant: true });
      const copy = nodes.store(whole, nodes.load(placeOf({ kind: "global", global }, unqualified(type)), position));
      return [copy, ...this.run(rest, whole)];
    }
    let covered = 0;
    for (const store of stores) if (store.part.offset === covered) covered += sizeWritten(store);
    if (covered >= sizeOf(type)) return this.run(stores, whole);
    return [this.zero(whole, position), ...this.run(stores, whole)];
  }

  private zero(place: Place, position: Position): Statement {
    if (typeof place.type === "string") return nodes.store(place, nodes.number(place.type, 0, position));
    return nodes.evaluate({ kind: "zero", type: "void", place, position });
  }

  run(stores: readonly Store[], whole: Place): Statement[] {
    return stores.flatMap((store) => {
      const { position } = store;
      const place = placeOfPart(whole, store.part);
      switch (store.kind) {
        case "value":
          return nodes.evaluate(nodes.assign(place, store.value, position));
        case "clear":
          return this.zero(place, position);
        case "action":
          return store.run(place);
        default: {
          const { element } = store.part.type as ArrayType;
          const type = arrayOf(unqualified(element), store.units.length);
          const global = this.parts.output.string(store.units, sizeOf(element), type, position);
          const text = nodes.load(placeOf({ kind: "global", global }, type), position);
          return nodes.store({ ...place, type: valueType(type) }, text);
        }
      }
    });
  }
}
