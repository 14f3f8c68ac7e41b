import type { CallNode, CallTree } from "./call-tree.ts";

interface ProfileNode {
  readonly id: number;
  readonly callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  readonly hitCount: number;
  readonly children: number[];
}

/**
 * The tree in the format of Chrome's profiler, which speedscope reads too. Each node has one sample as long as its own
 * time, so the widths of a flame chart are exact but its order is not that of the run.
 */
export function toCpuProfile({ root }: CallTree): string {
  const nodes: ProfileNode[] = [];
  const samples: number[] = [];
  // A delta is the time before its sample, which makes it the length of the sample before.
  const timeDeltas = [0];
  let exact = 0;
  const visit = ({ frame, selfMicros, children }: CallNode): number => {
    const micros = Math.round(exact + selfMicros) - Math.round(exact);
    exact += selfMicros;
    const node: ProfileNode = {
      id: nodes.length + 1,
      callFrame: {
        functionName: frame.function,
        scriptId: "0",
        url: frame.file,
        lineNumber: frame.line - 1,
        columnNumber: -1,
      },
      // Chrome shares the time out by hits, whatever the samples say.
      hitCount: micros,
      children: [],
    };
    nodes.push(node);
    if (micros > 0) {
      samples.push(node.id);
      timeDeltas.push(micros);
    }
    for (const child of children.values()) node.children.push(visit(child));
    return node.id;
  };
  visit(root);
  // A final sample marks the end of the one before it. Viewers give it a length of their own choosing.
  samples.push(nodes[0].id);
  return JSON.stringify({ nodes, startTime: 0, endTime: Math.round(exact), samples, timeDeltas });
}
