import { type Block, isConstantOrAddress, type Procedure, type Value } from "../ir/ir.ts";
import { type Instruction, type MachineBlock, materialise } from "./machine.ts";

/** A block reuses at most this many constants at a time, so that a huge block needs few registers. */
const MOST_REMEMBERED = 64;

/** A constant that fewer than one iteration in this many needs is not worth a register throughout the loop. */
const RAREST_HOISTED = 8;

/** Materialises each constant that could not be an immediate, in a loop's preheader if that runs least often. */
export function placeConstants(
  procedure: Procedure,
  blocks: readonly MachineBlock[],
  frameOffset: (address: Value) => number,
): void {
  const hoisted = new Map<Block, Map<Value | number, Instruction>>();
  for (const block of blocks) {
    const preheader = procedure.callsSetjmp ? undefined : coldestPreheader(block);
    const known = (preheader && hoisted.get(preheader)) ?? new Map<Value | number, Instruction>();
    if (preheader) hoisted.set(preheader, known);
    const placed: Instruction[] = [];
    const supply = ({ inputs, site }: Instruction): void => {
      for (let index = 0; index < inputs.length; index++) {
        const input = inputs[index];
        if (typeof input === "number" || !isConstantOrAddress(input)) continue;
        // Slots that share frame bytes have one address.
        const key = input.operation === "address" ? frameOffset(input) : input;
        let made = known.get(key);
        if (!made) {
          const at = preheader?.terminator ?? site;
          made = materialise(input, procedure.create("parameter", input.type, [], undefined, at), frameOffset, at);
          known.set(key, made);
          if (!preheader) placed.push(made);
        }
        inputs[index] = made.output ?? input;
      }
    };
    for (const user of block.instructions) {
      supply(user);
      placed.push(user);
      if (!preheader && (known.size > MOST_REMEMBERED || user.opcode.operation === "setjmp")) known.clear();
    }
    supply(block.terminator);
    if (placed.length > block.instructions.length) block.instructions = placed;
  }
  for (const block of blocks) {
    for (const made of hoisted.get(block.source)?.values() ?? []) block.instructions.push(made);
    hoisted.delete(block.source);
  }
}

function coldestPreheader({ source, frequency }: MachineBlock): Block | undefined {
  let preheader: Block | undefined;
  for (let { loop } = source; loop; loop = loop.parent) {
    if (loop === source.loop && frequency * RAREST_HOISTED < loop.header.frequency) break;
    const before = loop.header.dominator;
    if (before && before.frequency < (preheader?.frequency ?? frequency)) preheader = before;
  }
  return preheader;
}
