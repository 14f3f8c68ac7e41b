// Who may name a private or a protected member.

import type { Scope } from "../../../check/model/scope.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Position } from "../../../source/position.ts";
import { describe } from "../../../types/describe.ts";
import type { CppContext } from "../context.ts";
import { Class } from "../model/scopes.ts";
import type { Access } from "../syntax/extensions.ts";

interface AccessedMember {
  /** Its name in its class. */
  readonly key: string;
  readonly spelling: string;
  readonly access: Access;
  readonly owner: Class;
}

interface Needs extends Basics {
  readonly context: CppContext;
}

export class AccessControl extends CheckerPart<Needs> {
  /** `naming` is the class in which the member was sought. */
  check({ key, spelling, access, owner }: AccessedMember, naming: Class, position: Position): void {
    if (access === "public" && naming === owner) return;
    const lineage = naming.lineage();
    const between = lineage.slice(0, Math.max(lineage.indexOf(owner), 0));
    if (between.some(({ usingDeclared }) => usingDeclared.has(key))) return;
    if (!this.allows(access, owner, between)) {
      this.report.error(position, `'${spelling}' is ${access} in ${describe(owner.type)}`);
      return;
    }
    const barrier = between.find(
      (derived, index) => !this.allows(derived.baseAccess, derived, between.slice(0, index)),
    );
    if (barrier && !this.isInside(owner))
      this.report.error(
        position,
        `'${spelling}' is hidden by the ${barrier.baseAccess} base of ${describe(barrier.type)}`,
      );
  }

  /** For a member that is not a function. */
  checkName(key: string, owner: Scope, naming: Class | undefined, position: Position): void {
    if (!(owner instanceof Class)) return;
    const access = owner.accessByName.get(key) ?? "public";
    this.check({ key, spelling: key, access, owner }, naming ?? owner, position);
  }

  private allows(access: Access, owner: Class, derived: readonly Class[]): boolean {
    if (access === "public" || this.isInside(owner)) return true;
    if (access === "private") return false;
    return derived.some((each) => this.isInside(each)) || this.classesAround().some((each) => each.distanceTo(owner));
  }

  private classesAround(): Class[] {
    const classes: Class[] = [];
    for (let scope: Scope | undefined = this.context.scope; scope; scope = scope.parent)
      if (scope instanceof Class) classes.push(scope);
    return classes;
  }

  /** Whether this is the class's own code, or a friend's. */
  private isInside(owner: Class): boolean {
    const callable = this.context.definition?.callable;
    if (callable && owner.friends.has(callable)) return true;
    return this.classesAround().some((each) => each === owner || owner.friends.has(each));
  }
}
