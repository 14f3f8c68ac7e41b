// The pass pipeline. Each function gets the scalar passes as soon as it is lowered: SROA, mem2reg, the simplifier
// (constant propagation, value numbering, redundant loads) and CFG simplification. Once the whole program is loaded,
// functions are visited callees first, for inlining and then the loop passes: full unrolling, LICM, load PRE, address
// reassociation, strength reduction and sinking. Analyses are not invalidated automatically, so each pass says what it
// needs and what must follow it. docs/compiler.md lists what no pass may assume.

import type { DataModel } from "../../vm/data-model.ts";
import { analyseCfg } from "../ir/cfg.ts";
import type { LinkSymbol, Loop, Procedure } from "../ir/ir.ts";
import { canonicaliseLoops, findLoops } from "../ir/loops.ts";
import { eliminateDeadCode } from "./dce.ts";
import { convertBranches } from "./if-conversion.ts";
import { Inliner } from "./inline.ts";
import { threadJumps } from "./jump-threading.ts";
import { bypassLabelTables } from "./label-tables.ts";
import { hoistInvariants } from "./licm.ts";
import { eliminateLoopCarriedLoads } from "./load-pre.ts";
import { promoteSlots } from "./mem2reg.ts";
import { reassociateAddresses } from "./reassociate.ts";
import { simplify } from "./simplify.ts";
import { simplifyCfg } from "./simplify-cfg.ts";
import { sinkComputations } from "./sink.ts";
import { dropUnusedMembers, splitAggregates } from "./sroa.ts";
import { reduceStrength, replaceLoopTest } from "./strength-reduction.ts";
import { unrollLoops } from "./unroll.ts";

/**
 * A function with more gets only the scalar passes. Only generated source has one so long, and it would hold up the
 * build.
 */
const MOST_BLOCKS = 10_000;
const UNROLLED_DEPTH = 3;
const THREADING_ROUNDS = 2;

/** Analyses the CFG, applies replacements and counts uses, which is the state that every pass expects. */
export function canonicalise(procedure: Procedure): void {
  analyseCfg(procedure);
  eliminateDeadCode(procedure);
}

/** The passes that look at no other function. Removing dead code also keeps what it referred to from being linked. */
export function runScalarPasses(procedure: Procedure, model: DataModel): void {
  analyseCfg(procedure);
  promoteLocals(procedure, model);
  propagateConstants(procedure, model);
}

/** Returns whether it changed anything. */
function promoteLocals(procedure: Procedure, model: DataModel): boolean {
  // After a longjmp, variables hold what was last stored in them, as authors expect even without `volatile`.
  if (procedure.callsSetjmp) return false;
  const split = splitAggregates(procedure, model);
  return promoteSlots(procedure) || split;
}

/** Needs the CFG analysed. */
export function propagateConstants(procedure: Procedure, model: DataModel): void {
  simplify(procedure, model);
  if (simplifyCfg(procedure)) simplify(procedure, model);
}

/**
 * For after inlining, unrolling or heap-to-stack. Slot addresses must be propagated to their uses first, or mem2reg
 * would see them escape.
 */
export function rerunScalarPasses(procedure: Procedure, model: DataModel): void {
  analyseCfg(procedure);
  const folded = simplify(procedure, model);
  if (promoteLocals(procedure, model) || folded) simplify(procedure, model);
  if (simplifyCfg(procedure)) simplify(procedure, model);
}

/**
 * @param referenceCounts Every symbol, callees first, with how often it is referred to.
 * @param pending The functions to optimise. The rest have been already.
 * @param step Runs the passes on one function, or has their result from the build cache (`cache/definitions.ts`).
 */
export function optimiseProgram(
  referenceCounts: ReadonlyMap<LinkSymbol, number>,
  pending: ReadonlySet<LinkSymbol>,
  model: DataModel,
  step = (_: LinkSymbol, _factsAbout: (other: LinkSymbol) => string, run: () => void): void => run(),
): void {
  const inliner = new Inliner(referenceCounts);
  for (const symbol of referenceCounts.keys()) {
    const { body } = symbol;
    if (body && pending.has(symbol))
      step(symbol, inliner.factsAbout, () => {
        // The cache keeps no use counts or predecessors, so a step starts and ends with those that the code implies.
        canonicalise(body);
        if (body.callsSetjmp || body.blocks.length > MOST_BLOCKS) return;
        // A second round, since inlined code may call through a pointer that is now known, or from inside a loop.
        // A small recursive function goes into itself in both.
        for (const callees of ["any", "leaves"] as const) {
          findLoops(body);
          if (!inliner.inlineInto(symbol, body, callees)) break;
          rerunScalarPasses(body, model);
        }
        simplifyBranches(body, model);
        runLoopPasses(body, model);
        canonicalise(body);
      });
    inliner.finish(symbol);
  }
}

/** If-conversion comes first, since threading would pull apart the tests that it merges. */
function simplifyBranches(procedure: Procedure, model: DataModel): void {
  if (bypassLabelTables(procedure)) eliminateDeadCode(procedure);
  if (convertBranches(procedure)) eliminateDeadCode(procedure);
  for (let round = 0; round < THREADING_ROUNDS && threadJumps(procedure); round++) runScalarPasses(procedure, model);
}

function runLoopPasses(procedure: Procedure, model: DataModel): void {
  let loops = canonicaliseLoops(procedure);
  /** Applies a pass to each loop, and simplifies what it leaves. */
  const transform = (pass: (procedure: Procedure, loop: Loop) => boolean): void => {
    if (loops.filter((loop) => pass(procedure, loop)).length > 0) resimplify();
  };
  const resimplify = (): void => {
    if (simplify(procedure, model)) loops = canonicaliseLoops(procedure);
  };

  // An outer loop may be small enough once its inner one is gone.
  for (let depth = 0; depth < UNROLLED_DEPTH; depth++) {
    if (!unrollLoops(procedure, loops)) break;
    rerunScalarPasses(procedure, model);
    loops = canonicaliseLoops(procedure);
  }
  // LICM must run before address reassociation, which takes a term to be invariant only if it is defined outside the
  // loop.
  hoistInvariants(procedure, loops);
  transform(eliminateLoopCarriedLoads);
  if (reassociateAddresses(procedure)) hoistInvariants(procedure, loops);
  resimplify();
  transform(reduceStrength);
  if (loops.filter((loop) => replaceLoopTest(procedure, loop)).length > 0) eliminateDeadCode(procedure);
  dropUnusedMembers(procedure);
  if (procedure.blocks.length === 1) return;
  simplifyCfg(procedure);
  findLoops(procedure);
  sinkComputations(procedure);
}
