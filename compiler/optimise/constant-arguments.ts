// Interprocedural constant propagation. An argument that is the same constant or address at every call moves into the
// function. Where calls pass different callbacks, each gets its own specialisation of the function, in which the
// callback is called directly and may be inlined.

import { analyseCfg } from "../ir/cfg.ts";
import { cloneProcedure } from "../ir/clone.ts";
import { type LinkSymbol, type Procedure, resolve, type Value } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";
import { directCallee } from "../ir/scalars.ts";
import { type CallSite, replaceParameters } from "./call-graph.ts";

/** In instructions: the largest function that is specialised, and all the specialisations of a program. */
const LARGEST_SPECIALISED = 400;
const MOST_GROWTH = 4000;
/** A callback is followed through this many calls that only pass it on. */
const DEEPEST_CALLBACK = 3;

/** Constants and addresses of symbols, by the index of the parameter that gets them. */
type Bindings = ReadonlyMap<number, Value>;

/** The same constant or symbol's address, in another procedure. */
function importInto(procedure: Procedure, value: Value): Value | undefined {
  if (value.operation === "constant") return procedure.constant(value.type, value.detail);
  const symbol = symbolOf(value);
  return symbol && value.operation === "address" ? procedure.address(symbol, value.detail.offset) : undefined;
}

function bindParameters(symbol: LinkSymbol, body: Procedure, bindings: Bindings): void {
  for (const [index, value] of bindings) body.blocks[0].parameters[index].replacement = importInto(body, value);
  replaceParameters(symbol, new Map([...bindings.keys()].map((index) => [index, []])));
}

function dropArguments(call: Value, bindings: Bindings): void {
  call.operands = call.operands.filter((_, at) => !bindings.has(at - 1));
}

/**
 * @param sites Every reference to the function.
 * @returns The arguments that have moved into it. If there are any, simplify it.
 */
export function propagateArguments(symbol: LinkSymbol, body: Procedure, sites: readonly CallSite[]): Value[] {
  const bindings = new Map<number, Value>();
  for (const index of symbol.signature?.parameters.keys() ?? []) {
    const parameter = body.blocks[0].parameters[index];
    let sole: Value | undefined;
    const agree = sites.every(({ call }) => {
      const argument = resolve(call.operands[index + 1]);
      if (argument === parameter) return true;
      const known = importInto(body, argument);
      sole ??= known;
      return known !== undefined && known === sole;
    });
    if (agree && sole) bindings.set(index, sole);
  }
  if (bindings.size === 0) return [];
  bindParameters(symbol, body, bindings);
  for (const { call } of sites) dropArguments(call, bindings);
  return [...bindings.values()];
}

/** Whether a function calls what a parameter points to, or has that done. */
function callsParameter({ body }: LinkSymbol, index: number, depth = DEEPEST_CALLBACK): boolean {
  if (!body || body.callsSetjmp || body.size > LARGEST_SPECIALISED) return false;
  const parameter = body.blocks[0].parameters[index];
  const receivers = new Map<LinkSymbol, number>();
  let called = false;
  body.forEachInstruction((call) => {
    const at = call.operation === "call" ? call.operands.indexOf(parameter) : -1;
    const callee = at > 0 && depth > 0 ? directCallee(call) : undefined;
    called ||= at === 0;
    if (callee) receivers.set(callee, at - 1);
  });
  return called || [...receivers].some(([callee, at]) => callsParameter(callee, at, depth - 1));
}

/**
 * Specialises what the pending functions call with a callback, and adds the new functions to them. Returns whether it
 * made any.
 */
export function specialiseForCallbacks(pending: Set<LinkSymbol>, simplify: (body: Procedure) => void): boolean {
  const made = new Map<LinkSymbol, { readonly bindings: Bindings; readonly symbol: LinkSymbol }[]>();
  let growth = 0;
  const specialisationOf = (callee: LinkSymbol, original: Procedure, bindings: Bindings): LinkSymbol | undefined => {
    const earlier = made.get(callee) ?? [];
    const found = earlier.find(
      (other) =>
        other.bindings.size === bindings.size &&
        [...other.bindings].every(([index, value]) => importInto(original, value) === bindings.get(index)),
    );
    if (found || growth > MOST_GROWTH) return found?.symbol;
    const body = cloneProcedure(original);
    const symbol = { ...callee, key: `${callee.key} ${earlier.length}`, body };
    analyseCfg(body);
    bindParameters(symbol, body, bindings);
    simplify(body);
    growth += body.size;
    made.set(callee, [...earlier, { bindings, symbol }]);
    pending.add(symbol);
    return symbol;
  };

  for (const { body } of pending)
    body?.forEachInstruction((call) => {
      const callee = directCallee(call);
      if (!callee?.body) return;
      const bindings = new Map<number, Value>();
      for (const index of callee.signature?.parameters.keys() ?? []) {
        const argument = call.operands[index + 1];
        if (symbolOf(argument)?.body && callsParameter(callee, index))
          bindings.set(index, importInto(callee.body, argument) ?? argument);
      }
      const symbol = bindings.size > 0 ? specialisationOf(callee, callee.body, bindings) : undefined;
      if (!symbol) return;
      call.operands[0] = body.address(symbol);
      dropArguments(call, bindings);
    });
  return made.size > 0;
}
