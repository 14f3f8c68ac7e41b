// Analysis of the control-flow graph: block order, predecessors and the dominator tree. Nothing here recurses, as a
// graph may be very deep.

import type { Block, Edge, Procedure } from "./ir.ts";

/**
 * Drops unreachable blocks, finds predecessors and dominators, and sorts the blocks in a preorder of the dominator tree
 * in which only an edge that closes a cycle leads backwards. A pass that "needs the CFG analysed" needs this to have
 * run since the edges last changed.
 */
export function analyseCfg(procedure: Procedure): void {
  const { preorder, parents, postorder } = search(procedure);
  findDominators(preorder, parents);

  // Size each block's subtree of the dominator tree, then hand out ranges of indices in reverse postorder.
  const sizes = new Int32Array(preorder.length).fill(1);
  for (const block of postorder) if (block.dominator) sizes[block.dominator.index] += sizes[block.index];
  const blocks = preorder;
  for (let at = postorder.length - 1; at >= 0; at--) {
    const block = postorder[at];
    const size = sizes[block.index];
    const { dominator } = block;
    block.index = dominator ? dominator.lastDominated + 1 : 0;
    block.lastDominated = block.index;
    if (dominator) dominator.lastDominated += size;
    blocks[block.index] = block;
  }
  procedure.blocks = blocks;
}

export function dominates(dominator: Block, block: Block): boolean {
  return dominator.index <= block.index && block.index <= dominator.lastDominated;
}

export function isBackward(edge: Edge): boolean {
  return edge.to.index <= edge.from.index;
}

/** A depth-first search, which leaves each block's number in preorder as its index. */
function search(procedure: Procedure): { preorder: Block[]; parents: number[]; postorder: Block[] } {
  for (const block of procedure.blocks) block.index = -1;
  const entry = procedure.blocks[0];
  entry.index = 0;
  const preorder = [entry];
  const parents = [0];
  const postorder: Block[] = [];
  const path = [entry];
  const taken = [0];
  // The lists of predecessors are overwritten, since most stay as they were.
  const arrivals = [0];
  while (path.length > 0) {
    const top = path.length - 1;
    const block = path[top];
    if (taken[top] === block.successors.length) {
      postorder.push(block);
      path.pop();
      taken.pop();
      continue;
    }
    // What is searched first is placed last, so going backwards keeps the source's order.
    const edge = block.successors[block.successors.length - ++taken[top]];
    const { to } = edge;
    if (to.index >= 0) {
      to.predecessors[arrivals[to.index]++] = edge;
      continue;
    }
    if (to.predecessors.length === 0) to.predecessors = [edge];
    else to.predecessors[0] = edge;
    arrivals.push(1);
    to.index = preorder.length;
    preorder.push(to);
    parents.push(block.index);
    path.push(to);
    taken.push(0);
  }
  preorder.forEach(({ predecessors }, index) => {
    if (predecessors.length > arrivals[index]) predecessors.length = arrivals[index];
  });
  return { preorder, parents, postorder };
}

/** The Semi-NCA algorithm of Georgiadis, which stays fast on long chains of conditions. */
function findDominators(preorder: readonly Block[], parents: readonly number[]): void {
  const count = preorder.length;
  const semi = new Int32Array(count);
  const best = new Int32Array(count);
  const ancestors = Int32Array.from(parents);
  const path: number[] = [];
  for (let node = count - 1; node > 0; node--) {
    let lowest = node;
    for (const { from } of preorder[node].predecessors) {
      if (from.index <= node) {
        lowest = Math.min(lowest, from.index);
        continue;
      }
      for (let at = from.index; ancestors[at] > node; at = ancestors[at]) path.push(at);
      for (let at = path.pop(); at !== undefined; at = path.pop()) {
        best[at] = Math.min(best[at], best[ancestors[at]]);
        ancestors[at] = ancestors[ancestors[at]];
      }
      lowest = Math.min(lowest, best[from.index]);
    }
    semi[node] = lowest;
    best[node] = lowest;
  }

  const dominators = new Int32Array(count);
  preorder[0].dominator = undefined;
  for (let node = 1; node < count; node++) {
    let candidate = parents[node];
    while (candidate > semi[node]) candidate = dominators[candidate];
    dominators[node] = candidate;
    preorder[node].dominator = preorder[candidate];
  }
}
