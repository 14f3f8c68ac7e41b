// The order of the passes.

import type { DataModel } from "../../vm/data-model.ts";
import { analyseCfg } from "../ir/cfg.ts";
import type { LinkSymbol, Loop, Procedure } from "../ir/ir.ts";
import { canonicaliseLoops, findLoops } from "../ir/loops.ts";
import { eliminateDeadCode } from "./dce.ts";
import { convertBranches } from "./if-conversion.ts";
import { Inliner } from "./inline.ts";
import { hoistInvariants } from "./licm.ts";
import { eliminateLoopCarriedLoads } from "./load-pre.ts";
import { promoteSlots } from "./mem2reg.ts";
import { reassociateAddresses } from "./reassociate.ts";
import { simplify } from "./simplify.ts";
import { simplifyCfg } from "./simplify-cfg.ts";
import { sinkComputations } from "./sink.ts";
import { splitAggregates } from "./sroa.ts";
import { reduceStrength, replaceLoopTest } from "./strength-reduction.ts";
import { unrollLoop } from "./unroll.ts";

/** A function with more is only cleaned up. Only a generator writes one so long, and it would hold up the build. */
const MOST_BLOCKS = 10_000;
const UNROLLED_DEPTH = 3;

/** Puts a procedure's flow in order and applies its replacements, as every pass expects. */
export function canonicalise(procedure: Procedure): void {
  analyseCfg(procedure);
  eliminateDeadCode(procedure);
}

/** The passes that need no other function. They also drop the references that dead code made. */
export function runScalarPasses(procedure: Procedure, model: DataModel): void {
  analyseCfg(procedure);
  // After a longjmp, variables hold what was last stored in them, as authors expect even without `volatile`.
  if (!procedure.callsSetjmp) {
    splitAggregates(procedure, model);
    promoteSlots(procedure);
  }
  simplify(procedure, model);
  if (simplifyCfg(procedure)) simplify(procedure, model);
}

/** Cleans up again. Addresses must have reached their uses before it shows which slots are still exposed. */
export function rerunScalarPasses(procedure: Procedure, model: DataModel): void {
  analyseCfg(procedure);
  simplify(procedure, model);
  runScalarPasses(procedure, model);
}

/**
 * @param referenceCounts Every symbol, callees first, with how often it is referred to.
 * @param pending The functions to optimise. The rest have been already.
 */
export function optimiseProgram(
  referenceCounts: ReadonlyMap<LinkSymbol, number>,
  pending: ReadonlySet<LinkSymbol>,
  model: DataModel,
): void {
  const inliner = new Inliner(referenceCounts);
  for (const symbol of referenceCounts.keys()) {
    const { body } = symbol;
    if (body && pending.has(symbol) && !body.callsSetjmp && body.blocks.length <= MOST_BLOCKS) {
      // What the first round brings in may call through a pointer that is now known, or from what is now a loop.
      for (const callees of ["any", "leaves"] as const) {
        findLoops(body);
        if (!inliner.inlineInto(symbol, body, callees)) break;
        rerunScalarPasses(body, model);
      }
      runLoopPasses(body, model);
    }
    inliner.finish(symbol);
  }
}

function runLoopPasses(procedure: Procedure, model: DataModel): void {
  if (convertBranches(procedure)) eliminateDeadCode(procedure);
  let loops = canonicaliseLoops(procedure);
  /** Applies a pass to each loop, and simplifies what it leaves. */
  const transform = (pass: (procedure: Procedure, loop: Loop) => boolean): void => {
    if (loops.filter((loop) => pass(procedure, loop)).length > 0) resimplify();
  };
  const resimplify = (): void => {
    if (simplify(procedure, model)) loops = canonicaliseLoops(procedure);
  };

  // An outer loop may be one block once its inner one is gone.
  for (let depth = 0; depth < UNROLLED_DEPTH; depth++) {
    if (loops.filter((loop) => unrollLoop(procedure, loop)).length === 0) break;
    rerunScalarPasses(procedure, model);
    loops = canonicaliseLoops(procedure);
  }
  // What is steady must have left a loop before its addresses can be regrouped by that.
  hoistInvariants(procedure, loops);
  transform(eliminateLoopCarriedLoads);
  if (reassociateAddresses(procedure)) hoistInvariants(procedure, loops);
  resimplify();
  transform(reduceStrength);
  if (loops.filter((loop) => replaceLoopTest(procedure, loop)).length > 0) eliminateDeadCode(procedure);
  if (procedure.blocks.length === 1) return;
  simplifyCfg(procedure);
  findLoops(procedure);
  sinkComputations(procedure);
}
