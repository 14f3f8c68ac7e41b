// Initialisers with constructors, parentheses and default members, on top of those of C.

import { Initialisers, type InitialisersNeeds, wholeOf } from "../../../check/declarations/initialisers.ts";
import * as nodes from "../../../check/model/nodes.ts";
import {
  type Designation,
  designate,
  designateAt,
  newLocal,
  type Operand,
  type Part,
  placeOf,
} from "../../../check/model/operand.ts";
import type { StaticEntity } from "../../../check/model/scope.ts";
import type { Initialisation, Store } from "../../../check/model/stores.ts";
import type { Position } from "../../../source/position.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Place, Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type ArrayType, arrayOf, type RecordType, sizeOf, type Type, unqualified } from "../../../types/type.ts";
import type { CppContext } from "../context.ts";
import type { CppConversions } from "../expressions/conversions.ts";
import type { Lists } from "../expressions/lists.ts";
import type { Ranking } from "../expressions/ranking.ts";
import type { Builder, CppOperand } from "../model/operands.ts";
import { type Class, classOf, elementClassOf } from "../model/scopes.ts";
import { derivationDistance } from "../model/types.ts";
import type { DefaultInitialiser } from "../recursion.ts";
import { asExtension, CONSTRUCTOR } from "../syntax/extensions.ts";
import type { Objects } from "./objects.ts";
import type { Temporaries } from "./temporaries.ts";

const SUBJECT = "this initialiser";

function within(whole: Part, part: Part): Part {
  return { ...part, offset: whole.offset + part.offset, alignment: Math.min(whole.alignment, part.alignment) };
}

interface Needs extends InitialisersNeeds {
  readonly context: CppContext;
  readonly conversions: CppConversions;
  readonly lists: Lists;
  readonly ranking: Ranking;
  readonly objects: Objects;
  readonly temporaries: Temporaries;
}

export class CppInitialisers extends Initialisers<Needs> implements DefaultInitialiser {
  byDefault(type: Type, position: Position): Initialisation | undefined {
    const scope = elementClassOf(type);
    if (!scope || scope.triviallyConstructible) return undefined;
    const build = this.byDefaultConstructor(type, scope, false, position);
    return {
      type,
      stores: [
        { kind: "action", part: wholeOf(type), run: (place) => build(designate(type, place, position)), position },
      ],
    };
  }

  private byDefaultConstructor(type: Type, scope: Class, clears: boolean, position: Position): Builder {
    const { objects, temporaries } = this.parts;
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
    return this.context.with("initialisedParts", undefined, () => super.check(type, source, isStatic));
  }

  /** A static object's initialiser need not be constant. */
  override initialiseAtRunTime({ global, type }: StaticEntity, stores: readonly Store[]): readonly Statement[] {
    return this.run(stores, placeOf({ kind: "global", global }, type));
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
    this.context.initialisedParts?.push(part);
    return this.context.with("initialisedParts", undefined, () => {
      const own = asExtension(source);
      const list = source.kind === "value" ? source.list : own?.form === "list" ? own.braces : undefined;
      if (own?.form !== "arguments") return super.initialise(part, list ?? source);
      this.direct(part, this.parts.lists.operands(own), own.position);
      return 0;
    });
  }

  /** `T x(...)`, and `T x{...}` for a class with constructors. */
  private direct(part: Part, operands: readonly CppOperand[], position: Position): void {
    const { type } = part;
    const scope = classOf(type);
    if (operands.length === 0) this.valueInitialise(part, position);
    else if (scope) this.addAction(part, this.parts.objects.construct(scope, operands, position), position);
    else if (operands.length > 1)
      this.report.fail(position, `${describe(type)} takes one initialiser, not ${operands.length}`);
    else if (type.kind === "array" || operands[0].list) this.initialise(part, operands[0]);
    else
      this.add({
        kind: "value",
        part,
        value: this.parts.conversions.assignable(operands[0], unqualified(type), SUBJECT, "direct"),
        position,
      });
  }

  /** What no store covers is zero already, so only constructors are left to run. */
  private valueInitialise(part: Part, position: Position): void {
    const scope = elementClassOf(part.type);
    if (part.type.kind === "reference") this.report.fail(position, "a reference needs an initialiser");
    if (!scope || scope.triviallyConstructible) return;
    const isWritten = scope
      .functions(CONSTRUCTOR)
      .some((each) => !each.defaulted && each.type.parameters.every((_, index) => each.defaults[index]));
    this.addAction(part, this.byDefaultConstructor(part.type, scope, !isWritten, position), position);
  }

  protected override element(part: Part, operand: CppOperand): void {
    const { objects } = this.parts;
    const scope = classOf(part.type);
    const isPlainCopy =
      scope && !operand.elide && scope.copiesFreely && derivationDistance(operand.type, part.type) === 0;
    if (!scope || isPlainCopy) super.element(part, operand);
    else this.addAction(part, objects.copy(operand, unqualified(part.type), SUBJECT), operand.position);
  }

  protected override takesWhole(type: ArrayType | RecordType, operand: Operand): boolean {
    if (type.kind === "array") return super.takesWhole(type, operand);
    const { isAggregate, dataSize } = classOf(type);
    return !isAggregate || dataSize === 0 || this.parts.ranking.match(operand, unqualified(type)) !== undefined;
  }

  protected override list(part: Part, braces: syntax.Braces): number {
    const { type } = part;
    const { position } = braces;
    const scope = classOf(type);
    if (type.kind === "reference") {
      this.element(part, this.parts.lists.soleOperand(braces));
      return 0;
    }
    if (scope && (!scope.isAggregate || this.copiesSoleItem(scope, braces))) {
      this.nesting.descend(position);
      this.direct(part, this.parts.lists.operands(braces), position);
      this.nesting.ascend();
      return 0;
    }
    if (elementClassOf(type)?.triviallyConstructible !== false) return super.list(part, braces);
    const given: Part[] = [];
    const length = this.context.with("initialisedParts", given, () => super.list(part, braces));
    this.fillIn(
      type.kind === "array" ? { ...part, type: arrayOf(type.element, type.length ?? length) } : part,
      given,
      position,
    );
    return length;
  }

  private copiesSoleItem(scope: Class, braces: syntax.Braces): boolean {
    if (!this.parts.lists.hasOneItem(braces)) return false;
    return derivationDistance(this.parts.lists.preview(braces)[0].operand.type, scope.type) !== undefined;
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
        if (index > next) this.valueInitialise(at(next, arrayOf(type.element, index - next)), position);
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
        else this.valueInitialise(part, position);
      }
    }
  }

  private defaultMember(whole: Part, scope: Class, part: Part, source: syntax.Initialiser): void {
    const { position } = source;
    const pointer = nodes.localPlace(newLocal(this.types.pointerTo(scope.type), position));
    const self: Designation = designateAt(scope.type, nodes.load(pointer, position));
    this.addAction(
      whole,
      (object) => [nodes.store(pointer, this.parts.conversions.addressOf(object).expression)],
      position,
    );
    this.context.within(scope, () => this.context.with("self", self, () => this.initialise(part, source)));
  }

  /** An object that a constructor builds is not cleared first. */
  override statements(initialisation: Initialisation, whole: Place, position: Position): Statement[] {
    const { type, stores } = initialisation;
    const isBuilt = stores.length === 1 && stores[0].kind === "action" && sizeOf(stores[0].part.type) === sizeOf(type);
    return isBuilt ? this.run(stores, whole) : super.statements(initialisation, whole, position);
  }
}
