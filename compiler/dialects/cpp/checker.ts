import { Checker, type CheckerRequest, type Dialect } from "../../check/checker.ts";
import { AccessControl } from "./declarations/access.ts";
import type { CppDeclarations } from "./declarations/declarations.ts";
import type { CppFunctions } from "./declarations/functions.ts";
import type { CppLinkage } from "./declarations/linkage.ts";
import type { CppNames } from "./declarations/names.ts";
import { Namespaces } from "./declarations/namespaces.ts";
import type { CppCalls } from "./expressions/calls.ts";
import { Casts } from "./expressions/casts.ts";
import { ConstantEvaluation } from "./expressions/constants.ts";
import type { CppConversions } from "./expressions/conversions.ts";
import type { CppExpressions } from "./expressions/expressions.ts";
import type { CppOperators } from "./expressions/operators.ts";
import { Overloads } from "./expressions/overloads.ts";
import type { Ranking } from "./expressions/ranking.ts";
import type { CppBody } from "./model/callable.ts";
import { Allocation } from "./objects/allocation.ts";
import { ImplicitMembers } from "./objects/implicit-members.ts";
import type { CppInitialisers } from "./objects/initialisers.ts";
import { Objects } from "./objects/objects.ts";
import { Statics } from "./objects/statics.ts";
import { Subobjects } from "./objects/subobjects.ts";
import { Temporaries } from "./objects/temporaries.ts";
import { Virtuals } from "./objects/virtuals.ts";

/** The checker with the parts that only C++ has. */
export class CppChecker extends Checker {
  declare readonly names: CppNames;
  declare readonly declarations: CppDeclarations;
  declare readonly linkage: CppLinkage;
  declare readonly functions: CppFunctions;
  declare readonly initialisers: CppInitialisers;
  declare readonly expressions: CppExpressions;
  declare readonly conversions: CppConversions;
  declare readonly operators: CppOperators;
  declare readonly calls: CppCalls;
  declare body: CppBody | undefined;

  readonly namespaces: Namespaces = new Namespaces(this);
  readonly access: AccessControl = new AccessControl(this);
  readonly ranking: Ranking;
  readonly overloads: Overloads = new Overloads(this);
  readonly casts: Casts = new Casts(this);
  readonly constants: ConstantEvaluation = new ConstantEvaluation(this);
  readonly objects: Objects = new Objects(this);
  readonly subobjects: Subobjects = new Subobjects(this);
  readonly implicitMembers: ImplicitMembers = new ImplicitMembers(this);
  readonly virtuals: Virtuals = new Virtuals(this);
  readonly temporaries: Temporaries = new Temporaries(this);
  readonly statics: Statics = new Statics(this);
  readonly allocation: Allocation = new Allocation(this);

  constructor(dialect: Dialect, request: CheckerRequest, RankingPart: typeof Ranking) {
    super(dialect, request);
    this.ranking = new RankingPart(this);
    this.allocation.predeclare();
  }
}
