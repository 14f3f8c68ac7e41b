// `constexpr`: what can be worked out while compiling becomes a constant.

import { type Declared, hasSpecifier } from "../../../check/declarations/declarators.ts";
import type { Initialisers } from "../../../check/declarations/initialisers.ts";
import * as nodes from "../../../check/model/nodes.ts";
import { newLocal } from "../../../check/model/operand.ts";
import { type Output, STRING_LITERAL } from "../../../check/model/output.ts";
import { addressConstant } from "../../../check/model/static-data.ts";
import type { Initialisation, Store } from "../../../check/model/stores.ts";
import { type Basics, CheckerPart } from "../../../check/part.ts";
import type { Expression, Global, Local } from "../../../tree/tree.ts";
import { alignmentOf, CONST, isScalar, type Type } from "../../../types/type.ts";
import type { Callable } from "../model/scopes.ts";
import { type Cells, Evaluator, NotConstant } from "./evaluator.ts";

/** Steps that an evaluation may take when the program asks for it, and when it is only an optimisation. */
const BUDGET = { required: 5_000_000, optional: 20_000 };

function isLinkTimeConstant(store: Store): boolean {
  if (store.kind !== "value") return store.kind !== "action";
  return nodes.isConstant(store.value) || addressConstant(store.value) !== undefined;
}

interface Needs extends Basics {
  readonly output: Output;
  readonly initialisers: Initialisers;
}

export class ConstantEvaluation extends CheckerPart<Needs> {
  private readonly functions = new Map<Global, Callable>();
  /** How each `constexpr` object is initialised, and then, once something reads it, what it holds. */
  private readonly objects = new Map<Global | Local, Initialisation | Cells | "unknown">();

  /** Lets evaluation call the function. */
  register(callable: Callable): void {
    this.functions.set(callable.global, callable);
  }

  private evaluator(budget: number): Evaluator {
    const { output } = this.parts;
    return new Evaluator(budget, {
      function: (global) => {
        this.functions.get(global)?.pendingBody?.();
        return this.functions.has(global) ? output.functions.get(global) : undefined;
      },
      contents: (object) => {
        const known = this.objects.get(object);
        if (known === "unknown") throw new NotConstant();
        if (!known || known instanceof Map) return known;
        this.objects.set(object, "unknown");
        const cells = this.build(known, budget);
        this.objects.set(object, cells);
        return cells;
      },
      bytes: (global) => (global.name === STRING_LITERAL ? output.objects.get(global)?.bytes : undefined),
    });
  }

  private build({ type, stores }: Initialisation, budget: number): Cells {
    const object = newLocal(type, stores[0]?.position ?? 0);
    return this.evaluator(budget).build(object, this.parts.initialisers.run(stores, nodes.localPlace(object)));
  }

  /** Gives the expression back if it is not a constant. */
  fold(expression: Expression): Expression {
    if (nodes.isConstant(expression)) return expression;
    try {
      return this.evaluator(BUDGET.required).scalar(expression);
    } catch (error) {
      if (error instanceof NotConstant) return expression;
      throw error;
    }
  }

  /** Replaces an initialiser's code by the constants that it stores, where it can be evaluated. */
  foldInitialiser(declared: Declared, initialisation: Initialisation, isStatic: boolean): Initialisation {
    const { type, stores } = initialisation;
    const { name } = declared;
    const isRequired = hasSpecifier(declared, "constexpr");
    const isWanted = isRequired || isStatic || (isScalar(type) && (type.qualifiers & CONST) !== 0);
    let folded: Initialisation | undefined = initialisation;
    try {
      if (isWanted && !stores.every(isLinkTimeConstant)) {
        const cells = this.build(initialisation, isRequired ? BUDGET.required : BUDGET.optional);
        folded = {
          type,
          stores: [...cells].sort(([a], [b]) => a - b).map(([offset, value]) => this.storeOf(offset, value)),
        };
      }
    } catch (error) {
      if (!(error instanceof NotConstant)) throw error;
      // What is only beyond the evaluator is left to run with the program.
      if (isRequired && error.fault)
        this.report.error(name.position, `'${name.text}' is constexpr, but its initialiser ${error.fault}`);
      folded = undefined;
    }
    const entity = isRequired ? this.context.scope.names.get(name.text) : undefined;
    if (entity?.kind === "static") this.objects.set(entity.global, folded ?? "unknown");
    else if (entity?.kind === "variable" && entity.base.kind === "local")
      this.objects.set(entity.base.local, folded ?? "unknown");
    return folded ?? initialisation;
  }

  private storeOf(offset: number, value: Expression): Store {
    const { types } = this;
    const scalars = [...types.signed, ...types.unsigned, types.float, types.double, types.longDouble];
    const type: Type = scalars.find(({ scalar }) => scalar === value.type) ?? types.pointerTo(types.void);
    const alignment = offset % alignmentOf(type) === 0 ? alignmentOf(type) : 1;
    return { kind: "value", part: { type, offset, alignment }, value, position: value.position };
  }
}
