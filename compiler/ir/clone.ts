// Copies of a procedure's code, as a procedure of their own or in place of a call.

import { Builder } from "./builder.ts";
import { type Block, type Origin, Procedure, resolve, type Site, type Slot, type Value } from "./ir.ts";

/** The copy's CFG is not analysed, but its blocks are in the original's order. */
export function cloneProcedure(procedure: Procedure): Procedure {
  const copy = new Procedure(procedure.site, procedure.result);
  copy.inlining = procedure.inlining;
  copyBlocks(copy, procedure);
  return copy;
}

interface CallSite {
  readonly site: Site;
  readonly tick: number;
  /** The continuation block, which each return jumps to. */
  readonly after: Block;
}

/** Copies a procedure's blocks, which must each follow their dominator, into another. Gives the copy of the first. */
export function copyBlocks(into: Procedure, callee: Procedure, call?: CallSite): Block {
  const origins = new Map<Origin, Origin>();
  const siteOf = ({ origin, position }: Site): Site => {
    if (!call) return { origin, position };
    const copy = origins.get(origin) ?? {
      ...origin,
      inlinedAt: origin.inlinedAt ? siteOf(origin.inlinedAt) : call.site,
    };
    origins.set(origin, copy);
    return { origin: copy, position };
  };
  const slots = new Map<Slot, Slot>();
  const slotOf = (slot: Slot): Slot => {
    const copy =
      slots.get(slot) ?? (call ? { ...slot, site: siteOf(slot.site), begin: call.tick, end: call.tick + 1 } : slot);
    slots.set(slot, copy);
    return copy;
  };
  const values = new Map<Value, Value>();
  const copyOf = (original: Value): Value => {
    const value = resolve(original);
    if (value.operation === "constant") return into.constant(value.type, value.detail);
    if (value.operation !== "address") return values.get(value) ?? value;
    const { object, offset } = value.detail;
    return into.address(object.kind === "slot" ? slotOf(object) : object, offset);
  };

  const blocks = new Map(callee.blocks.map((block) => [block, into.addBlock()]));
  const builder = new Builder(into);
  for (const [block, copy] of blocks) {
    builder.block = copy;
    for (const parameter of block.parameters)
      if (parameter.operation === "parameter")
        values.set(parameter, into.addParameter(copy, parameter.type, parameter.detail));
    for (const value of block.instructions) {
      const detail = call && value.operation === "call" ? { ...value.detail, tick: call.tick } : value.detail;
      values.set(
        value,
        builder.at(siteOf(value)).emit(value.operation, value.type, value.operands.map(copyOf), detail),
      );
    }
    const { terminator } = block;
    const operands = terminator.operands.map(copyOf);
    builder.at(siteOf(terminator));
    if (call && terminator.operation === "return")
      builder.jump(call.after, operands.slice(0, call.after.parameters.length));
    else {
      builder.terminate(terminator.operation, operands, terminator.detail);
      copy.successors = block.successors.map((edge) => ({
        from: copy,
        to: blocks.get(edge.to) ?? copy,
        arguments: edge.arguments.map(copyOf),
      }));
    }
  }
  return blocks.get(callee.blocks[0]) ?? builder.block;
}
