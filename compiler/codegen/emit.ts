import { NEGATED } from "../../vm/image/comparisons.ts";
import { branchOpcode, type Opcode, opcode } from "../../vm/image/opcodes.ts";
import type { Site, Value } from "../ir/ir.ts";
import type { ImageTables, Instruction, MachineBlock } from "./machine.ts";

/** The words of a function's code and of its line table. */
export function emit(
  blocks: readonly MachineBlock[],
  registerOf: (value: Value) => number,
  tables: ImageTables,
): { code: Int32Array; lines: Int32Array } {
  const code: number[] = [];
  const lines: number[] = [];
  const offsets: number[] = [];
  /** The places in the code that hold a block's index until its offset is known. */
  const targets: number[] = [];
  let lastSite: Site | undefined;

  const put = ({ output, inputs, site }: Instruction, { code: number }: Opcode): void => {
    if (site.position !== lastSite?.position || site.origin !== lastSite.origin) {
      const location = tables.locationIndex(site);
      if (location !== lines.at(-1)) lines.push(code.length, location);
      lastSite = site;
    }
    code.push(number);
    if (output) code.push(registerOf(output));
    for (const input of inputs) code.push(typeof input === "number" ? input : registerOf(input));
  };
  const putTarget = ({ index }: MachineBlock): void => {
    targets.push(code.push(index) - 1);
  };

  for (const { index, instructions, terminator, successors } of blocks) {
    offsets.push(code.length);
    for (const instruction of instructions) put(instruction, instruction.opcode);
    const continueAt = (target: MachineBlock): void => {
      if (target.index === index + 1) return;
      put({ ...terminator, inputs: [] }, opcode("jump"));
      putTarget(target);
    };
    if (terminator.opcode.operation === "jump") continueAt(successors[0]);
    else if (terminator.opcode.family === "branch") {
      const { condition, immediate } = terminator.opcode;
      const [yes, no] = successors;
      const inverted = yes.index === index + 1 || (no.index !== index + 1 && no.frequency > yes.frequency);
      put(terminator, inverted ? branchOpcode(NEGATED[condition], immediate) : terminator.opcode);
      putTarget(inverted ? no : yes);
      continueAt(inverted ? yes : no);
    } else {
      put(terminator, terminator.opcode);
      successors.forEach((target, at) => {
        putTarget(target);
        if (at === 0) code.push(successors.length - 1);
      });
    }
  }
  for (const at of targets) code[at] = offsets[code[at]];
  return { code: Int32Array.from(code), lines: Int32Array.from(lines) };
}
