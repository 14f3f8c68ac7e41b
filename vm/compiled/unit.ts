// Makes one WebAssembly module from a group of functions, which call each other directly.

import { ModuleBuilder } from "../wasm/module.ts";
import type { Member, ModuleContext, TierContext } from "./context.ts";
import { StopStubs } from "./stops.ts";
import { type ResumePoint, translate } from "./translator.ts";

/** Puts the members in the table, in place of any earlier code for them, and gives the resume points of each. */
export function compileUnit(members: readonly Member[], tier: TierContext): (readonly ResumePoint[])[] {
  const module = new ModuleBuilder({ memory: tier.program.memory, table: tier.gateways.table });
  const indexes = new Map(members.map(({ routine }, index) => [routine, index]));
  const stubs = new StopStubs(tier.program, members.length);
  const context: ModuleContext = { ...tier, module, stubs, indexOf: (routine) => indexes.get(routine) };
  const translations = members.map((member) => translate(member, context));
  module.instantiate([
    ...translations.map(({ definition }, index) => ({ ...definition, tableSlot: members[index].routine.index })),
    ...stubs.definitions,
  ]);
  return translations.map(({ resumePoints }) => resumePoints);
}
