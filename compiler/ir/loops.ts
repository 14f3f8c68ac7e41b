// Natural loops, their preheaders, and static estimates of block frequency.

import { Builder } from "./builder.ts";
import { analyseCfg, dominates, isBackward } from "./cfg.ts";
import type { Block, Edge, Loop, Procedure } from "./ir.ts";

/** The trip count that is assumed for every loop. */
const ITERATIONS = 16;

/** Finds the natural loops, inner ones first, and estimates each block's frequency. Needs the CFG analysed. */
export function findLoops({ blocks }: Procedure): Loop[] {
  const loops: Loop[] = [];
  for (const block of blocks) block.loop = undefined;
  for (let index = blocks.length - 1; index > 0; index--) {
    const header = blocks[index];
    const pending = header.predecessors.filter((edge) => dominates(header, edge.from));
    if (pending.length > 0) loops.push(collectLoop(header, pending));
  }
  for (const loop of loops.toReversed()) loop.depth = (loop.parent?.depth ?? 0) + 1;
  for (const block of blocks) {
    block.loop?.blocks.push(block);
    let frequency = block.index === 0 ? 1 : 0;
    for (const edge of block.predecessors) if (!isBackward(edge)) frequency += edgeFrequency(edge);
    block.frequency = block.loop?.header === block ? frequency * ITERATIONS : frequency;
  }
  return loops;
}

/** Collects a loop's body by walking predecessors from its back edges up to the header. */
function collectLoop(header: Block, pending: Edge[]): Loop {
  const loop: Loop = { header, parent: undefined, depth: 0, blocks: [], children: [] };
  header.loop = loop;
  for (let edge = pending.pop(); edge; edge = pending.pop()) {
    let block = edge.from;
    let inner = block.loop;
    while (inner?.parent) inner = inner.parent;
    if (inner === loop) continue;
    if (inner) {
      inner.parent = loop;
      loop.children.push(inner);
      block = inner.header;
    } else block.loop = loop;
    for (const predecessor of block.predecessors) pending.push(predecessor);
  }
  return loop;
}

export function contains(loop: Loop, block: Block | undefined): boolean {
  let inner = block?.loop;
  while (inner && inner.depth > loop.depth) inner = inner.parent;
  return inner === loop;
}

export function edgeFrequency(edge: Edge): number {
  const { successors, frequency, loop } = edge.from;
  if (loop && successors.length === 2) {
    const stays = contains(loop, edge.to);
    const other = successors[successors[0] === edge ? 1 : 0];
    if (stays !== contains(loop, other.to)) return (frequency * (stays ? ITERATIONS - 1 : 1)) / ITERATIONS;
  }
  return frequency / successors.length;
}

/** Gives every loop a preheader, which makes it canonical, and returns the loops, inner ones first. */
export function canonicaliseLoops(procedure: Procedure): Loop[] {
  const loops = findLoops(procedure);
  const builder = new Builder(procedure);
  const count = procedure.blocks.length;
  for (const { header } of loops) {
    const entries = header.predecessors.filter((edge) => !dominates(header, edge.from));
    if (entries.length === 1 && entries[0].from.successors.length === 1) continue;
    const preheader = procedure.addBlock();
    const single = entries.length === 1;
    const passed = single
      ? entries[0].arguments
      : header.parameters.map(({ type }) => procedure.addParameter(preheader, type));
    builder.at(entries[0].from.terminator).block = preheader;
    builder.jump(header, passed);
    for (const edge of entries) {
      edge.to = preheader;
      if (single) edge.arguments = [];
    }
  }
  if (procedure.blocks.length === count) return loops;
  analyseCfg(procedure);
  return findLoops(procedure);
}

/** The edge from a canonical loop's preheader to its header. */
export function entryEdgeOf({ header }: Loop): Edge {
  return header.predecessors.find((edge) => !dominates(header, edge.from)) as Edge;
}

/** The back edge, if there is only one. Its source is the loop's latch. */
export function backEdgeOf(loop: Loop): Edge | undefined {
  const { predecessors } = loop.header;
  return predecessors.length === 2 ? predecessors[predecessors[0] === entryEdgeOf(loop) ? 1 : 0] : undefined;
}
