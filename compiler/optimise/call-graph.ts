// The direct calls of each function, and changes to a function's parameters that must be made at each of them.

import type { ScalarType } from "../../vm/data-model.ts";
import type { LinkSymbol, Value } from "../ir/ir.ts";
import { directCallee } from "../ir/scalars.ts";

export interface CallSite {
  readonly caller: LinkSymbol;
  readonly call: Value;
}

/** By callee. */
export type Calls = ReadonlyMap<LinkSymbol, readonly CallSite[]>;

export function findCalls(program: Iterable<LinkSymbol>): Calls {
  const calls = new Map<LinkSymbol, CallSite[]>();
  for (const caller of program)
    caller.body?.forEachInstruction((call) => {
      const callee = directCallee(call);
      if (callee?.body && !calls.get(callee)?.push({ caller, call })) calls.set(callee, [{ caller, call }]);
    });
  return calls;
}

/** What stands in the place of one parameter. */
export type Substitutes = readonly { readonly type: ScalarType; readonly parameter: Value }[];

/** Changes a function's parameters and its signature. Those with no entry in `substitutes` stay. */
export function replaceParameters(symbol: LinkSymbol, substitutes: ReadonlyMap<number, Substitutes>): void {
  const { body, signature } = symbol;
  if (!body || !signature) return;
  const [entry] = body.blocks;
  const update = <Item>(items: readonly Item[], make: (substitute: Substitutes[number]) => Item): Item[] =>
    items.flatMap((item, index) => substitutes.get(index)?.map(make) ?? [item]);
  entry.parameters = update(entry.parameters, ({ parameter }) => parameter);
  for (const parameter of entry.parameters) parameter.block = entry;
  symbol.signature = {
    ...signature,
    parameters: update(signature.parameters, ({ type }) => type),
    copySizes: signature.copySizes && update(signature.copySizes, () => 0),
  };
}
