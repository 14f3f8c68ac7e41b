// Threaded interpreters dispatch by `goto *table[index]`, which is lowered as a load of a label's number and a switch on
// that. Where nothing writes the table, the switch is put on the index instead. An index outside the table still faults.

import { type Block, type Procedure, type StaticObject, type Value, wordOf } from "../ir/ir.ts";
import { symbolOf } from "../ir/memory.ts";

const ENTRY_SHIFT = 2;

interface Lookup {
  readonly load: Value;
  readonly table: StaticObject;
  readonly index: Value;
}

/** A label is stored as a pointer with no target. Any other entry must be null. */
const holdsOnlyLabels = ({ pointers, bytes }: StaticObject): boolean =>
  pointers.length > 0 &&
  pointers.every(({ type, target, offset }) => type === "ptr" && !target && offset % 4 === 0) &&
  bytes.every((byte) => byte === 0);

function asLookup(load: Value): Lookup | undefined {
  if (load.operation !== "load" || load.detail.type !== "i32" || load.detail.volatile || load.uses !== 1)
    return undefined;
  const { operation, operands } = load.operands[0];
  const start = operands.find((operand) => operand.operation === "address" && operand.detail.offset === 0);
  const scaled = operands.find((operand) => operand.operation === "shl" && wordOf(operand.operands[1]) === ENTRY_SHIFT);
  const symbol = start && symbolOf(start);
  if (operation !== "add" || !scaled || !symbol?.unwritten || !symbol.object) return undefined;
  return { load, table: symbol.object, index: scaled.operands[0] };
}

function switchOnIndex(block: Block): boolean {
  const { terminator, successors, predecessors } = block;
  if (terminator.operation !== "switch" || successors[0].to.terminator.operation !== "trap") return false;
  const [label] = terminator.operands;
  const place = block.parameters.indexOf(label);
  if (label.uses !== 1) return false;
  const lookups = (place < 0 ? [label] : predecessors.map((edge) => edge.arguments[place])).map(asLookup);
  const table = lookups[0]?.table;
  if (!table || !holdsOnlyLabels(table) || !lookups.every((lookup): lookup is Lookup => lookup?.table === table))
    return false;

  for (const { load, index } of lookups) {
    load.replacement = index;
    if (load.block) load.block.instructions = load.block.instructions.filter((other) => other !== load);
  }
  const { low, targets } = terminator.detail;
  const byIndex = new Array<number>(table.size >> ENTRY_SHIFT).fill(0);
  for (const { offset, addend } of table.pointers) byIndex[offset >> ENTRY_SHIFT] = targets[addend - low] ?? 0;
  terminator.detail = { low: 0, targets: byIndex };
  return true;
}

/** Needs canonical code, and dead code eliminated afterwards. Returns whether it changed anything. */
export function bypassLabelTables(procedure: Procedure): boolean {
  return procedure.blocks.filter((block) => switchOnIndex(block)).length > 0;
}
