// What constructors, destructors and assignments do to the base and the members.

import type { Conversions } from "../../../check/expressions/conversions.ts";
import type { Operators } from "../../../check/expressions/operators.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { type Designation, designatePart } from "../../../check/model/operand.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import { abandon } from "../../../check/reporter.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { Parser } from "../../../syntax/parser.ts";
import type * as syntax from "../../../syntax/syntax-tree.ts";
import type { Statement } from "../../../tree/tree.ts";
import { describe } from "../../../types/describe.ts";
import { type Member, unqualified } from "../../../types/type.ts";
import type { CppNames } from "../declarations/names.ts";
import { type Builder, toBase } from "../model/operands.ts";
import { type Class, classOf, elementClassOf, expectClass } from "../model/scopes.ts";
import { extension, type MemberInitialiser } from "../syntax/extensions.ts";
import type { Objects } from "./objects.ts";
import type { Temporaries } from "./temporaries.ts";
import type { Virtuals } from "./virtuals.ts";

/** Without the base and the pointer to the virtual functions. */
export function dataMembers({ type, base }: Class): Member[] {
  return type.record.members.filter(
    ({ name, type: each }) => name !== undefined || (each.kind === "record" && classOf(each) !== base),
  );
}

function partOf(object: Designation, member: Member): Designation {
  return designatePart(object, member, object.position);
}

interface Needs extends Basics {
  readonly parser: Parser;
  readonly names: CppNames;
  readonly conversions: Conversions;
  readonly operators: Operators;
  readonly virtuals: Virtuals;
  readonly objects: Objects;
  readonly temporaries: Temporaries;
}

export class Subobjects extends CheckerPart<Needs> {
  private sourceOf({ arguments: range, braced }: MemberInitialiser): syntax.Initialiser {
    if (braced) return { kind: "braces", ...range };
    const list = this.parts.parser.single<syntax.Expression[]>("parenthesisedArguments", range) ?? abandon();
    return extension("arguments", range, { list });
  }

  /** Each initialiser is a full expression, and an error in one leaves the others to be checked. */
  private run(object: Designation, builder: () => Builder): readonly Statement[] {
    return this.report.attempt(() => this.parts.temporaries.statements(() => builder()(object))) ?? [];
  }

  /** What a constructor does before its body. `buildBase` stands in for an initialiser of the base. */
  initialise(self: Designation, written: readonly MemberInitialiser[], buildBase?: () => Builder): Statement[] {
    const scope = expectClass(self.type);
    const byTarget = new Map<string | Class, MemberInitialiser>();
    for (const initialiser of written) {
      const { name } = initialiser;
      const named =
        !name.path && scope.type.record.byName.has(name.text)
          ? name.text
          : classOf(this.parts.names.findType(name) ?? this.types.void);
      if (named === undefined || (typeof named !== "string" && named !== scope && named !== scope.base)) {
        const hint = didYouMean(name.text, scope.type.record.byName.keys());
        if (!scope.type.record.damaged)
          this.report.error(
            name.position,
            `'${name.text}' is neither a member of ${describe(scope.type)} nor its base${hint}`,
          );
      } else if (byTarget.has(named)) this.report.error(name.position, `'${name.text}' is initialised twice`);
      else byTarget.set(named, initialiser);
    }
    const whole = (target: Class): readonly Statement[] => {
      const initialiser = byTarget.get(target);
      const builder = (): Builder =>
        this.parts.objects.builder(target.type, initialiser && this.sourceOf(initialiser), self.position);
      return this.run(toBase(self, target), buildBase ?? builder);
    };
    if (byTarget.has(scope)) return [...whole(scope)];
    return [
      ...(scope.base ? whole(scope.base) : []),
      ...this.parts.virtuals.install(self),
      ...this.initialiseMembers(self, self, byTarget),
    ];
  }

  /** `object` is `self`, or an anonymous struct or union in it. */
  private initialiseMembers(
    self: Designation,
    object: Designation,
    written: ReadonlyMap<string | Class, MemberInitialiser>,
  ): Statement[] {
    const scope = expectClass(object.type);
    const { keyword, byName } = scope.type.record;
    const isChosen = keyword === "union" && [...byName.keys()].some((name) => written.has(name));
    return dataMembers(scope).flatMap((member) => {
      const { name, type } = member;
      const part = partOf(object, member);
      if (name === undefined) return this.initialiseMembers(self, part, written);
      const initialiser = written.get(name);
      const fallback = isChosen ? undefined : scope.defaultInitialisers.get(name);
      if (initialiser)
        return this.run(part, () =>
          this.parts.objects.builder(type, this.sourceOf(initialiser), initialiser.name.position),
        );
      if (fallback)
        return this.context.within(scope, () =>
          this.run(part, () => this.parts.objects.builder(type, fallback, fallback.position)),
        );
      if (type.kind === "reference")
        this.report.error(self.position, `the member '${name}' is a reference, so it needs an initialiser`);
      return keyword === "union"
        ? []
        : this.run(part, () => this.parts.objects.builder(type, undefined, self.position));
    });
  }

  /** However the body ends, the members are destroyed after it, and then the base. */
  destructorBody(self: Designation, content: () => Statement[]): Statement[] {
    const scope = expectClass(self.type);
    const members =
      scope.type.record.keyword === "union" ? [] : dataMembers(scope).map((member) => partOf(self, member));
    const parts = [...(scope.base ? [toBase(self, scope.base)] : []), ...members];
    const exit = parts.toReversed().flatMap((part) => this.parts.objects.destroy(part));
    if (exit.length > 0) this.context.body?.enterRegion(undefined, exit);
    return [...this.parts.virtuals.install(self), ...content(), ...exit];
  }

  /** The body of a copy or a move that the compiler writes. */
  copy(self: Designation, source: Designation, assigns: boolean): Statement[] {
    const scope = expectClass(self.type);
    const { base } = scope;
    return [
      ...(base ? this.copyPart(toBase(self, base), toBase(source, base), assigns) : []),
      ...(assigns ? [] : this.parts.virtuals.install(self)),
      ...dataMembers(scope).flatMap((member) => {
        if (assigns && member.type.kind === "reference")
          this.report.fail(
            self.position,
            `${describe(scope.type)} has the reference '${member.name}', so it cannot be assigned`,
          );
        return this.copyPart(partOf(self, member), partOf(source, member), assigns);
      }),
    ];
  }

  private copyPart(to: Designation, from: Designation, assigns: boolean): Statement[] {
    const { objects } = this.parts;
    const { type, position } = to;
    const scope = elementClassOf(type);
    if (type.kind === "array" && scope)
      return objects.overElements(to, (element) =>
        this.copyPart(element(to), { ...element(from), restriction: from.restriction }, assigns),
      );
    if (!scope && (type.kind === "array" || !assigns)) return objects.copyBytes(to, from);
    if (assigns)
      return [
        ...this.parts.temporaries.statements(() => [
          nodes.evaluate(this.parts.conversions.discard(this.parts.operators.infix("=", to, from, position, false))),
        ]),
      ];
    return [
      ...this.parts.temporaries.statements(() =>
        objects.construct(expectClass(type), [from], position)({ ...to, type: unqualified(type) }),
      ),
    ];
  }
}
