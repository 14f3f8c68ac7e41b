// Lays a flow graph out as structured control flow: nested WebAssembly blocks and loops.
//
// WebAssembly enters a loop only at its header. To reach a block inside one, from irreducible code or by on-stack
// replacement, a label variable is set to a route number, and each loop on the way dispatches on it at its header and
// passes control further in. A loop that no route passes through has no such test.

import {
  apply,
  branch,
  type Code,
  END,
  get,
  i32,
  type Label,
  NOTHING,
  open,
  openLoop,
  rarely,
  set,
  UNREACHABLE,
  when,
} from "../wasm/code.ts";
import { Writer } from "../wasm/writer.ts";
import { type Block, type FlowGraph, headOf, isBackTarget, type Loop, loopsAround, type Node } from "./flow-graph.ts";
import { type CompiledFrame, without } from "./frame.ts";

/** One leg of a route: from the top of a loop or the function to one of its children. */
interface Leg {
  readonly route: number;
  readonly to: Node;
  readonly isLast: boolean;
  /** Whether the registers come from the frame. */
  readonly resumes: boolean;
}

const MANY_CASES = 12;

export class Structure {
  /** The route number for each offset at which a paused call can resume. */
  readonly resumePoints = new Map<number, number>();
  /** The local that holds the route being followed, or 0. */
  readonly route: number;
  private readonly legs = new Map<Loop | undefined, Leg[]>();
  private readonly routes = new Map<Block, number>();
  private readonly routed = new Set<Block>();
  private readonly starts = new Map<Node, Label>();
  private readonly repeats = new Map<Loop, Label>();
  private routeCount = 0;

  constructor(
    private readonly graph: FlowGraph,
    private readonly frame: CompiledFrame,
    /** What must be done first when a call resumes at the top of this loop. */
    private readonly resumeAt: (loop: Loop) => Code,
    /** Whether a call that the host has begun must skip the prologue. */
    resumesAtStart: boolean,
  ) {
    this.route = frame.newLocal("i32");
    // The interpreter comes back to compiled code by on-stack replacement, at the target of a back edge. One such place
    // in a loop is enough. A route into the cases of a dispatch loop would add a test to each dispatch, so it must be
    // earned.
    const dispatches = new Set(
      graph.blocks.filter(({ successors }) => successors.length >= MANY_CASES).map(({ parent }) => parent),
    );
    const isWanted = ({ offsets, parent }: Block): boolean =>
      !parent ||
      !loopsAround(parent).some((loop) => dispatches.has(loop)) ||
      frame.context.wasSampled(frame.routine.entry + 4 * offsets[0]);
    for (const block of graph.blocks) {
      const header = block.parent?.header;
      const isLoopEntry = header && isBackTarget(block) && (block === header || !isBackTarget(header));
      if ((isLoopEntry && isWanted(block)) || (resumesAtStart && block.offsets[0] === 0))
        this.resumePoints.set(block.offsets[0], this.addRoute(++this.routeCount, this.pathTo(block), undefined, true));
      for (const predecessor of block.predecessors) this.routeFrom(predecessor, block);
    }
  }

  /**
   * Whether the block is a loop's header or the end of a route, so that the state on arrival cannot depend on the edge.
   */
  isEnteredByDispatch(block: Block): boolean {
    return block.parent?.header === block || this.routed.has(block);
  }

  /** Whether the loop is only ever entered at its top, even by a call that resumes. */
  isEnteredAtTop(loop: Loop): boolean {
    return !this.legs.has(loop);
  }

  /** The branch for an edge, or for the function's entry if there is no `from`. */
  go(from: Block | undefined, to: Block): Code {
    const { parent } = to;
    if (from && parent?.header === to && loopsAround(from).includes(parent))
      return branch(this.label(this.repeats, parent));
    const [first, ...inner] = this.pathTo(to, from);
    const route = inner.length > 0 ? set(this.route, i32(this.routes.get(to) ?? 0)) : NOTHING;
    return [route, branch(this.label(this.starts, first))];
  }

  /** The whole function. `prologue` runs unless the call is resuming, and must end in a branch. */
  layOut(prologue: Code, generate: (block: Block) => Code, precede: (loop: Loop) => Code): Code {
    // Each block is written out as soon as it is made, so that its tree dies young.
    const writer = new Writer();
    const sequence = (scope: Loop | undefined, nodes: readonly Node[], entry: Code): void => {
      writer.write([
        nodes.toReversed().map((node) => open(this.label(this.starts, node))),
        this.dispatch(scope),
        entry,
      ]);
      for (const node of nodes) {
        if (node.kind === "block") writer.write([END, generate(node)]);
        else {
          writer.write([END, precede(node), openLoop(this.label(this.repeats, node))]);
          sequence(node, node.children, NOTHING);
          writer.write(END);
        }
      }
      writer.write(UNREACHABLE);
    };
    sequence(undefined, this.graph.top, prologue);
    return writer.finish();
  }

  private label<Key>(labels: Map<Key, Label>, key: Key): Label {
    const label = labels.get(key) ?? Symbol();
    labels.set(key, label);
    return label;
  }

  /** The nodes to enter in turn to reach a block, from outside them all. A loop stands for its header. */
  private pathTo(to: Block, from?: Block): Node[] {
    const path: Node[] = loopsAround(to);
    if (to.parent?.header !== to) path.push(to);
    const around = from ? loopsAround(from) : [];
    return path.filter((node, depth) => node !== around[depth]);
  }

  private routeFrom(from: Block, to: Block): void {
    if (from.parent === to.parent) return;
    const [first, ...inner] = this.pathTo(to, from);
    if (inner.length === 0) return;
    const route = this.routes.get(to) ?? ++this.routeCount;
    this.routes.set(to, route);
    this.addRoute(route, inner, first as Loop, false);
  }

  private addRoute(route: number, path: readonly Node[], start: Loop | undefined, resumes: boolean): number {
    path.forEach((to, index) => {
      const scope = index === 0 ? start : (path[index - 1] as Loop);
      const legs = this.legs.get(scope) ?? [];
      this.legs.set(scope, legs);
      if (!legs.some((leg) => leg.route === route))
        legs.push({ route, to, isLast: index === path.length - 1, resumes });
    });
    this.routed.add(headOf(path[path.length - 1]));
    return route;
  }

  /** Each leg loads only the registers that the loops outside did not need, so that none is live for longer. */
  private dispatch(scope: Loop | undefined): Code {
    const legs = this.legs.get(scope);
    if (!legs) return NOTHING;
    const { frame, route } = this;
    const inLocalsAt = (node: Node): number[] => frame.inLocals(headOf(node).offsets[0], headOf(node).parent);
    const loaded = scope ? inLocalsAt(scope) : [];
    const follow = ({ to, isLast, resumes }: Leg): Code => [
      resumes ? frame.reload(without(inLocalsAt(to), loaded)) : NOTHING,
      resumes && isLast && to.kind === "loop" ? this.resumeAt(to) : NOTHING,
      isLast ? set(route, i32(0)) : NOTHING,
      branch(this.label(this.starts, to)),
    ];
    const others = legs.slice(1).map((leg) => when(apply("i32.eq", get(route), i32(leg.route)), follow(leg)));
    // The route is 0 here anyway. Saying so lets V8 see that it need not be kept.
    return [when(rarely(get(route)), [others, follow(legs[0])]), set(route, i32(0))];
  }
}
