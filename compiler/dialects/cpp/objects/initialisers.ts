// Initialisers with constructors, parentheses and default members, on top of those of C.

import { type Initialisation, Initialisers, wholeOf } from "../../../check/declarations/initialisers.ts";
import { abandon } from "../../../check/failure.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  type Designation,
  designate,
  designateAt,
  newLocal,
  type Operand,
  type Part,
} from "../../../check/model/operand.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Place, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type ArrayType, arrayOf, type RecordType, sizeOf, type Type, unqualified } from "../../../types/type.ts";
import type { CppChecker } from "../checker.ts";
import type { Builder, CppOperand } from "../model/operands.ts";
import { type Class, classOf, elementClassOf } from "../model/scopes.ts";
import { kinship } from "../model/types.ts";
import { asExtension, CONSTRUCTOR } from "../syntax/extensions.ts";

interface Item {
  readonly operand: CppOperand;
  /** The one that it designates. */
  readonly member?: string;
}

const SUBJECT = "this initialiser";

function within(whole: Part, part: Part): Part {
  return { ...part, offset: whole.offset + part.offset, alignment: Math.min(whole.alignment, part.alignment) };
}

export class CppInitialisers extends Initialisers {
  declare protected readonly checker: CppChecker;
  /** The parts that the innermost list has given a value, if any of its other parts could need code. */
  private given: Part[] | undefined;

  private readonly previews = new Map<number, readonly Item[]>();

  private items(braces: syntax.Braces): Item[] {
    const items: Item[] = [];
    const intact = this.checker.parser.initialiserItems(braces, ({ designators: [first], value }) => {
      items.push({
        operand: this.checker.expressions.initialiser(value),
        member: first?.kind === "member" ? first.name.text : undefined,
      });
    });
    return intact ? items : abandon();
  }

  /** The items, only to be looked at. Each list is checked once for this, or nested ones would take exponential time. */
  preview(braces: syntax.Braces): readonly Item[] {
    const items = this.previews.get(braces.start) ?? this.checker.temporaries.discarding(() => this.items(braces));
    this.previews.set(braces.start, items);
    return items;
  }

  /** What stands in the braces or the parentheses, or else the one expression. */
  operands(source: syntax.Initialiser): CppOperand[] {
    if (source.kind === "braces") return this.items(source).map(({ operand }) => operand);
    const own = asExtension(source);
    return (own?.form === "arguments" ? own.list : [source]).map((node) => this.checker.expressions.check(node));
  }

  /** The operand of `= x`, `(x)` or `{x}`. A longer list stays a list. */
  soleOperand(source: syntax.Initialiser | Operand): CppOperand {
    if (source.kind === "value" || source.kind === "designation") return source;
    if (source.kind === "braces" && !this.hasOneItem(source)) return this.checker.expressions.initialiser(source);
    const operands = this.operands(source);
    return operands.length === 1
      ? operands[0]
      : this.checker.fail(source.position, `this takes one initialiser, not ${operands.length}`);
  }

  private hasOneItem({ start, end }: syntax.Braces): boolean {
    const { tokens } = this.checker;
    if (start === end || [".", "[", "{"].includes(tokens.at(start).text)) return false;
    for (let index = start; index < end - 1; index = (tokens.closer(index) ?? index) + 1)
      if (tokens.at(index).text === ",") return false;
    return true;
  }

  /** What an object without an initialiser needs, if anything. */
  byDefault(type: Type, position: Position): Initialisation | undefined {
    const scope = elementClassOf(type);
    if (!scope || scope.startsBare) return undefined;
    const build = this.byDefaultConstructor(type, scope, false, position);
    return {
      type,
      stores: [
        { kind: "action", part: wholeOf(type), run: (place) => build(designate(type, place, position)), position },
      ],
    };
  }

  private byDefaultConstructor(type: Type, scope: Class, clears: boolean, position: Position): Builder {
    const { objects, temporaries } = this.checker;
    if (type.kind !== "array") {
      const build = objects.construct(scope, [], position);
      return clears ? (object) => [objects.zero(object), ...build(object)] : build;
    }
    // The temporaries of default arguments end with each element.
    return (array) =>
      objects.overElements(array, (element) => [
        ...temporaries.statements(() =>
          this.byDefaultConstructor(type.element, scope, clears, position)(element(array)),
        ),
      ]);
  }

  override check(type: Type, source: syntax.Initialiser | Operand, isStatic: boolean): Initialisation {
    const { given } = this;
    this.given = undefined;
    try {
      return super.check(type, source, isStatic);
    } finally {
      this.given = given;
    }
  }

  private addAction(part: Part, build: Builder, position: Position): void {
    this.add({
      kind: "action",
      part,
      run: (place) => build(designate(unqualified(part.type), place, position)),
      position,
    });
  }

  protected override initialise(part: Part, source: syntax.Initialiser | CppOperand): number {
    const { given } = this;
    given?.push(part);
    this.given = undefined;
    try {
      const own = asExtension(source);
      const list = source.kind === "value" ? source.list : own?.form === "list" ? own.braces : undefined;
      if (own?.form !== "arguments") return super.initialise(part, list ?? source);
      this.direct(part, this.operands(own), own.position);
      return 0;
    } finally {
      this.given = given;
    }
  }

  /** `T x(...)`, and `T x{...}` for a class with constructors. */
  private direct(part: Part, operands: readonly CppOperand[], position: Position): void {
    const { checker } = this;
    const { type } = part;
    const scope = classOf(type);
    if (operands.length === 0) this.byValue(part, position);
    else if (scope) this.addAction(part, checker.objects.construct(scope, operands, position), position);
    else if (operands.length > 1)
      checker.fail(position, `${describe(type)} takes one initialiser, not ${operands.length}`);
    else if (type.kind === "array" || operands[0].list) this.initialise(part, operands[0]);
    else
      this.add({
        kind: "value",
        part,
        value: checker.conversions.assignable(operands[0], unqualified(type), SUBJECT, "direct"),
        position,
      });
  }

  /** What no store covers is zero already, so only constructors are left to run. */
  private byValue(part: Part, position: Position): void {
    const scope = elementClassOf(part.type);
    if (part.type.kind === "reference") this.checker.fail(position, "a reference needs an initialiser");
    if (!scope || scope.startsBare) return;
    const isWritten = scope
      .functions(CONSTRUCTOR)
      .some((each) => !each.defaulted && each.type.parameters.every((_, index) => each.defaults[index]));
    this.addAction(part, this.byDefaultConstructor(part.type, scope, !isWritten, position), position);
  }

  protected override element(part: Part, operand: CppOperand): void {
    const { objects } = this.checker;
    const scope = classOf(part.type);
    const isPlainCopy =
      scope && !operand.elide && objects.copiesFreely(scope) && kinship(operand.type, part.type) === 0;
    if (!scope || isPlainCopy) super.element(part, operand);
    else this.addAction(part, objects.copy(operand, unqualified(part.type), SUBJECT), operand.position);
  }

  protected override takesWhole(type: ArrayType | RecordType, operand: Operand): boolean {
    if (type.kind === "array") return super.takesWhole(type, operand);
    const { isAggregate, dataSize } = classOf(type);
    return !isAggregate || dataSize === 0 || this.checker.ranking.match(operand, unqualified(type)) !== undefined;
  }

  protected override excess(type: Type, value: syntax.Initialiser | Operand): void {
    this.checker.fail(value.position, `there are too many initialisers for ${describe(type)}`);
  }

  protected override list(part: Part, braces: syntax.Braces): number {
    const { checker } = this;
    const { type } = part;
    const { position } = braces;
    const scope = classOf(type);
    if (type.kind === "reference") {
      this.element(part, this.soleOperand(braces));
      return 0;
    }
    if (scope && (!scope.isAggregate || this.copiesSoleItem(scope, braces))) {
      checker.descend(position);
      this.direct(part, this.operands(braces), position);
      checker.ascend();
      return 0;
    }
    if (elementClassOf(type)?.startsBare !== false) return super.list(part, braces);
    const given: Part[] = [];
    this.given = given;
    const length = super.list(part, braces);
    this.given = undefined;
    this.fillIn(
      type.kind === "array" ? { ...part, type: arrayOf(type.element, type.length ?? length) } : part,
      given,
      position,
    );
    return length;
  }

  private copiesSoleItem(scope: Class, braces: syntax.Braces): boolean {
    if (!this.hasOneItem(braces)) return false;
    return kinship(this.preview(braces)[0].operand.type, scope.type) !== undefined;
  }

  /** Gives the parts of an aggregate that its list left out their default initialisers and constructors. */
  private fillIn(whole: Part, given: readonly Part[], position: Position): void {
    const { type } = whole;
    const inside = (part: Part, parts: readonly Part[]): Part[] =>
      parts.filter(
        ({ offset, bits }) =>
          offset >= part.offset &&
          offset < part.offset + sizeOf(part.type) &&
          (!part.bits || bits?.start === part.bits.start),
      );
    const continueInto = (part: Part, parts: readonly Part[]): void => {
      if (!parts.some((each) => each.type === part.type)) this.fillIn(part, parts, position);
    };
    if (type.kind === "array") {
      const size = sizeOf(type.element);
      const at = (index: number, part: Type): Part => within(whole, { ...wholeOf(part), offset: index * size });
      const groups = new Map<number, Part[]>();
      for (const part of given) {
        const index = Math.floor((part.offset - whole.offset) / size);
        groups.set(index, [...(groups.get(index) ?? []), part]);
      }
      let next = 0;
      for (const index of [...[...groups.keys()].sort((a, b) => a - b), type.length ?? 0]) {
        if (index > next) this.byValue(at(next, arrayOf(type.element, index - next)), position);
        const parts = groups.get(index);
        if (parts) continueInto(at(index, type.element), parts);
        next = index + 1;
      }
    } else if (type.kind === "record") {
      const scope = classOf(type);
      if (type.record.keyword === "union" && given.length > 0) return;
      for (const member of type.record.members) {
        const part = within(whole, member);
        const parts = inside(part, given);
        const fallback = scope.defaultInitialisers.get(member.name ?? "");
        if (parts.length > 0) continueInto(part, parts);
        else if (fallback) this.defaultMember(whole, scope, part, fallback);
        else this.byValue(part, position);
      }
    }
  }

  private defaultMember(whole: Part, scope: Class, part: Part, source: syntax.Initialiser): void {
    const { checker } = this;
    const { position } = source;
    const pointer = nodes.localPlace(newLocal(checker.types.pointerTo(scope.type), position));
    const self: Designation = designateAt(scope.type, nodes.load(pointer, position));
    this.addAction(
      whole,
      (object) => [nodes.store(pointer, checker.conversions.addressOf(object).expression)],
      position,
    );
    checker.within(scope, () => checker.expressions.withSelf(self, () => this.initialise(part, source)));
  }

  /** An object that a constructor builds is not cleared first. */
  override statements(initialisation: Initialisation, whole: Place, position: Position): Statement[] {
    const { type, stores } = initialisation;
    const isBuilt = stores.length === 1 && stores[0].kind === "action" && sizeOf(stores[0].part.type) === sizeOf(type);
    return isBuilt ? this.run(stores, whole) : super.statements(initialisation, whole, position);
  }
}
