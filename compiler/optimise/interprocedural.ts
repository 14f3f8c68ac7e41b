// The passes that need the whole program. They run once, before inlining. Afterwards a function's code depends only on
// its own IR, on its callees', and on the flags and bytes of the objects that it refers to.

import type { DataModel } from "../../vm/data-model.ts";
import type { LinkSymbol, Procedure } from "../ir/ir.ts";
import { isSpeculatableLoad, symbolOf } from "../ir/memory.ts";
import { findReachable } from "../ir/reach.ts";
import { type CallSite, findCalls } from "./call-graph.ts";
import { propagateArguments, specialiseForCallbacks } from "./constant-arguments.ts";
import { analyseEscapes } from "./escape.ts";
import { propagateConstants, rerunScalarPasses } from "./optimise.ts";
import { promoteStructArguments } from "./struct-arguments.ts";

/** Every symbol, callees first, with how often it is referred to. */
type Program = ReadonlyMap<LinkSymbol, number>;

/**
 * @param pending The functions that are yet to be optimised, which gains their specialisations.
 * @param splitsStructs Whether a struct argument may travel as its members, which hides its copy from the memory check.
 * @returns The program as it then is.
 */
export function optimiseAcrossFunctions(
  roots: readonly LinkSymbol[],
  loaded: Program,
  pending: Set<LinkSymbol>,
  model: DataModel,
  splitsStructs: boolean,
): Program {
  let program = loaded;
  let calls = findCalls(program.keys());
  /** A function's parameters may change only if nothing but these calls refers to it. */
  const allCallsOf = (symbol: LinkSymbol): readonly CallSite[] | undefined => {
    const sites = calls.get(symbol);
    return sites?.length === program.get(symbol) && !symbol.body?.callsSetjmp ? sites : undefined;
  };
  /** Callers come first, so that a constant passes down a chain of calls. */
  const forEachPending = (visit: (symbol: LinkSymbol, body: Procedure) => void): void => {
    for (const symbol of [...program.keys()].reverse())
      if (symbol.body && pending.has(symbol)) visit(symbol, symbol.body);
  };

  analyseEscapes([...program.keys()], calls);
  let changed = false;
  let movedAddress = false;
  forEachPending((symbol, body) => {
    const sites = allCallsOf(symbol);
    const moved = sites ? propagateArguments(symbol, body, sites) : [];
    if (moved.length === 0 && !readsConstants(body)) return;
    movedAddress ||= moved.some((value) => symbolOf(value));
    propagateConstants(body, model);
    changed = true;
  });
  if (specialiseForCallbacks(pending, (body) => propagateConstants(body, model)) || changed) {
    program = findReachable(roots);
    calls = findCalls(program.keys());
  }
  // An object whose address was only an argument may no longer escape.
  if (movedAddress) analyseEscapes([...program.keys()], calls);
  if (!splitsStructs) return program;

  const promoted = new Set<Procedure | undefined>();
  forEachPending((symbol, body) => {
    const sites = allCallsOf(symbol);
    if (!sites || !promoteStructArguments(symbol, body, sites, model)) return;
    promoted.add(body);
    for (const { caller } of sites) promoted.add(caller.body);
  });
  for (const body of promoted) if (body) rerunScalarPasses(body, model);
  return program;
}

function readsConstants({ blocks }: Procedure): boolean {
  return blocks.some(({ instructions }) =>
    instructions.some((value) => isSpeculatableLoad(value) && symbolOf(value.operands[0])?.unwritten),
  );
}
