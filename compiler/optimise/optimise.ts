// The order of the passes.

import type { DataModel } from "../../vm/data-model.ts";
import { analyseFlow } from "../ir/flow.ts";
import type { LinkSymbol, Loop, Procedure } from "../ir/ir.ts";
import { findLoops, prepareLoops } from "../ir/loops.ts";
import { regroupAddresses } from "./addresses.ts";
import { splitAggregates } from "./aggregates.ts";
import { carryLoads } from "./carry.ts";
import { flattenConditions } from "./conditions.ts";
import { hoistInvariants } from "./hoist.ts";
import { Inliner } from "./inline.ts";
import { shortenFlow } from "./jumps.ts";
import { promote } from "./promote.ts";
import { simplify } from "./simplify.ts";
import { sinkComputations } from "./sink.ts";
import { reduceStrength, retireCounter } from "./strength.ts";
import { sweep } from "./sweep.ts";
import { unrollLoop } from "./unroll.ts";

/** A function with more is only cleaned up. Only a generator writes one so long, and it would hold up the build. */
const MOST_BLOCKS = 10_000;
const UNROLLED_DEPTH = 3;

/** Puts a procedure's flow in order and applies its replacements, as every pass expects. */
export function settle(procedure: Procedure): void {
  analyseFlow(procedure);
  sweep(procedure);
}

/** The passes that need no other function. They also drop the references that dead code made. */
export function cleanUp(procedure: Procedure, model: DataModel): void {
  analyseFlow(procedure);
  // After a longjmp, variables hold what was last stored in them, as authors expect even without `volatile`.
  if (!procedure.callsSetjmp) {
    splitAggregates(procedure, model);
    promote(procedure);
  }
  simplify(procedure, model);
  if (shortenFlow(procedure)) simplify(procedure, model);
}

/** Cleans up again. Addresses must have reached their uses before it shows which slots are still exposed. */
export function tidy(procedure: Procedure, model: DataModel): void {
  analyseFlow(procedure);
  simplify(procedure, model);
  cleanUp(procedure, model);
}

/**
 * @param mentions Every symbol, callees first, with how often it is referred to.
 * @param pending The functions to optimise. The rest have been already.
 */
export function optimiseProgram(
  mentions: ReadonlyMap<LinkSymbol, number>,
  pending: ReadonlySet<LinkSymbol>,
  model: DataModel,
): void {
  const inliner = new Inliner(mentions);
  for (const symbol of mentions.keys()) {
    const { body } = symbol;
    if (body && pending.has(symbol) && !body.callsSetjmp && body.blocks.length <= MOST_BLOCKS) {
      // What the first round brings in may call through a pointer that is now known, or from what is now a loop.
      for (const callees of ["any", "leaves"] as const) {
        findLoops(body);
        if (!inliner.inlineInto(symbol, body, callees)) break;
        tidy(body, model);
      }
      optimiseBody(body, model);
    }
    inliner.finish(symbol);
  }
}

function optimiseBody(procedure: Procedure, model: DataModel): void {
  if (flattenConditions(procedure)) sweep(procedure);
  let loops = prepareLoops(procedure);
  /** Applies a pass to each loop, and simplifies what it leaves. */
  const transform = (pass: (procedure: Procedure, loop: Loop) => boolean): void => {
    if (loops.filter((loop) => pass(procedure, loop)).length > 0) resimplify();
  };
  const resimplify = (): void => {
    if (simplify(procedure, model)) loops = prepareLoops(procedure);
  };

  // An outer loop may be one block once its inner one is gone.
  for (let depth = 0; depth < UNROLLED_DEPTH; depth++) {
    if (loops.filter((loop) => unrollLoop(procedure, loop)).length === 0) break;
    tidy(procedure, model);
    loops = prepareLoops(procedure);
  }
  // What is steady must have left a loop before its addresses can be regrouped by that.
  hoistInvariants(procedure, loops);
  transform(carryLoads);
  if (regroupAddresses(procedure)) hoistInvariants(procedure, loops);
  resimplify();
  transform(reduceStrength);
  if (loops.filter((loop) => retireCounter(procedure, loop)).length > 0) sweep(procedure);
  if (procedure.blocks.length === 1) return;
  shortenFlow(procedure);
  findLoops(procedure);
  sinkComputations(procedure);
}
