// A function's basic blocks, nested in loops and ordered so that WebAssembly's structured branches can express them.

import { nextOffset, targetsAt } from "../image/instructions.ts";
import { OPCODES } from "../image/opcodes.ts";

export interface Block {
  readonly kind: "block";
  /** The offsets of its instructions. */
  readonly offsets: number[];
  readonly successors: Block[];
  readonly predecessors: Block[];
  /** The innermost loop that holds it. */
  parent: Loop | undefined;
  /** When the depth-first search reached it and left it, or -1 if it cannot be reached. */
  entered: number;
  left: number;
}

/** In irreducible code, a loop may also be entered at blocks other than its header. */
export interface Loop {
  readonly kind: "loop";
  readonly header: Block;
  /** The header, then the rest. Every edge between them goes forwards, or back to the header. */
  readonly children: Node[];
  parent: Loop | undefined;
  hasSideEntry: boolean;
}

export type Node = Block | Loop;

export interface FlowGraph {
  /** Those that can be reached, in reverse postorder. */
  readonly blocks: readonly Block[];
  /** By the offset of their first instruction. */
  readonly starting: ReadonlyMap<number, Block>;
  /** The nodes that lie in no loop. */
  readonly top: readonly Node[];
  readonly deepest: number;
}

export const headOf = (node: Node): Block => (node.kind === "loop" ? node.header : node);

/** Whether a jump from later in the code leads here, which makes it a safe point. */
export const isBackTarget = (block: Block): boolean =>
  block.predecessors.some(({ offsets }) => offsets[offsets.length - 1] >= block.offsets[0]);

/** The loops that hold a node, outermost first. */
export function loopsAround(node: Node): Loop[] {
  const loops: Loop[] = [];
  for (let loop = node.parent; loop; loop = loop.parent) loops.push(loop);
  return loops.reverse();
}

/** Instructions that are cold are left out of the graph, with the edges to them. */
export function buildFlowGraph(code: Int32Array, isCold: (offset: number) => boolean = () => false): FlowGraph {
  const starting = splitIntoBlocks(code, isCold);
  const blocks = search(starting.values().next().value as Block);
  for (const block of blocks) for (const successor of block.successors) successor.predecessors.push(block);
  for (const block of blocks.toSorted((a, b) => b.entered - a.entered)) gatherLoop(block);

  const top: Node[] = [];
  const depths = new Map<Loop | undefined, number>([[undefined, 0]]);
  let deepest = 0;
  for (const block of blocks) {
    const loop = block.parent;
    if (loop?.header === block) {
      (loop.parent?.children ?? top).push(loop);
      const depth = (depths.get(loop.parent) ?? 0) + 1;
      depths.set(loop, depth);
      deepest = Math.max(deepest, depth);
    }
    (loop?.children ?? top).push(block);
  }
  return { blocks, starting, top, deepest };
}

function splitIntoBlocks(code: Int32Array, isCold: (offset: number) => boolean): Map<number, Block> {
  const offsets: number[] = [];
  const leads = new Uint8Array(code.length + 1);
  leads[0] = 1;
  for (let offset = 0, next = 0; offset < code.length; offset = next) {
    next = nextOffset(code, offset);
    const isLeftOut = offset > 0 && isCold(offset);
    if (!isLeftOut) offsets.push(offset);
    const { flow } = OPCODES[code[offset]];
    if (!isLeftOut && (flow === "next" || flow === "call")) continue;
    leads[next] = 1;
    if (!isLeftOut) for (const target of targetsAt(code, offset)) leads[target] = 1;
  }

  const starting = new Map<number, Block>();
  let current: number[] = [];
  for (let index = 0; index < offsets.length; index++) {
    const offset = offsets[index];
    if (leads[offset]) {
      current = [];
      starting.set(offset, {
        kind: "block",
        offsets: current,
        successors: [],
        predecessors: [],
        parent: undefined,
        entered: -1,
        left: -1,
      });
    }
    current.push(offset);
  }
  for (const block of starting.values()) {
    const last = block.offsets[block.offsets.length - 1];
    const { flow } = OPCODES[code[last]];
    const targets = new Set(targetsAt(code, last));
    if (flow !== "jump" && flow !== "end") targets.add(nextOffset(code, last));
    for (const target of targets) {
      const successor = starting.get(target);
      if (successor) block.successors.push(successor);
    }
  }
  return starting;
}

/** Numbers the blocks depth first, without recursion, and gives them in reverse postorder. */
function search(entry: Block): Block[] {
  const finished: Block[] = [];
  const path = [{ block: entry, next: 0 }];
  let time = 0;
  entry.entered = time++;
  while (path.length > 0) {
    const step = path[path.length - 1];
    const successor = step.block.successors[step.next++];
    if (!successor) {
      step.block.left = time++;
      finished.push(step.block);
      path.pop();
    } else if (successor.entered < 0) {
      successor.entered = time++;
      path.push({ block: successor, next: 0 });
    }
  }
  return finished.reverse();
}

/**
 * A header's loop is those of its descendants in the depth-first search that can reach it through descendants alone, as
 * in Havlak's algorithm. Inner loops have been gathered already.
 */
function gatherLoop(header: Block): void {
  const isDescendant = (block: Block): boolean => block.entered >= header.entered && block.left <= header.left;
  const pending = header.predecessors.filter(isDescendant);
  if (pending.length === 0) return;
  const loop: Loop = { kind: "loop", header, children: [], parent: undefined, hasSideEntry: false };
  header.parent = loop;
  const seen = new Set([header]);
  for (let block = pending.pop(); block; block = pending.pop()) {
    if (seen.has(block)) continue;
    seen.add(block);
    const inner = block.parent;
    if (!inner) block.parent = loop;
    else if (inner.header === block) inner.parent ??= loop;
    for (const predecessor of block.predecessors)
      if (isDescendant(predecessor)) pending.push(predecessor);
      else loop.hasSideEntry = true;
  }
}
