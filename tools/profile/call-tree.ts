import { isLibraryInternal } from "../../runtime/run/messages.ts";
import type { Frame } from "../../vm/fault.ts";
import type { Context } from "./contexts.ts";
import { COUNTER_BYTES } from "./counters.ts";
import { ENTRY_SLOT, type RecordLayout } from "./layout.ts";
import { type KeyedFrame, keyed, type Line, type Part, type Place, Places } from "./places.ts";
import type { Profiler } from "./profiler.ts";

/** A source function in one chain of calls, with inlining undone. */
export class CallNode {
  calls = 0;
  /** The compiler inlined it here, so its calls are an estimate. */
  inlined = false;
  selfMicros = 0;
  readonly children = new Map<string, CallNode>();

  constructor(
    readonly kind: "function" | "syscall" | "sleep",
    readonly frame: KeyedFrame,
  ) {}

  child(kind: CallNode["kind"], frame: KeyedFrame): CallNode {
    let node = this.children.get(frame.key);
    if (!node) {
      node = new CallNode(kind, frame);
      this.children.set(frame.key, node);
    }
    return node;
  }
}

export interface CallTree {
  readonly root: CallNode;
  /** The time spent awake on each `FILE:LINE` of the add-in, with the library calls made from it. */
  readonly lines: ReadonlyMap<string, Line>;
  /** By a function's key, the times that control entered inlined copies of it from outside them. */
  readonly inlinedEntries: ReadonlyMap<string, number>;
}

function hostFrame(name: string): KeyedFrame {
  return keyed({ function: name, file: "", line: 0, library: true });
}

/** A syscall that is internal to the library is named after the library function that the add-in called. */
function syscallFrame(name: string, caller: Frame): KeyedFrame {
  return hostFrame(
    name.startsWith("__") && caller.library && !isLibraryInternal(caller) ? `${caller.function} > ${name}` : name,
  );
}

/**
 * The node that a call's time is charged to. Calls within the library count as the outer library function's self time.
 */
function calleeOf(node: CallNode, frame: KeyedFrame): CallNode {
  return frame.library && node.frame.library && node.frame.file !== "" ? node : node.child("function", frame);
}

/** From a function's node down through the calls that were inlined in it. */
function descend(node: CallNode, { inlined }: Place): CallNode {
  let outer = node;
  for (const frame of inlined) {
    const inner = calleeOf(outer, frame);
    inner.inlined ||= inner !== outer;
    outer = inner;
  }
  return outer;
}

/** Charges time to a place in a function's node, or to a syscall that is made there, and gives the node that paid. */
function charge(node: CallNode, place: Place, micros: number, callingLine?: Line, syscall?: string): CallNode {
  const inner = descend(node, place);
  const payer = syscall === undefined ? inner : inner.child("syscall", syscallFrame(syscall, inner.frame));
  payer.selfMicros += micros;
  const line = place.line ?? callingLine;
  if (line) line.micros += micros;
  return payer;
}

/** An edge that was taken: the block that it leads to, and its count in all contexts. */
interface TakenEdge {
  readonly parts: readonly Part[];
  count: number;
}

class TreeBuilder {
  readonly places: Places;
  /** In the order of each layout's edges. */
  private readonly taken = new Map<RecordLayout, (TakenEdge | undefined)[]>();

  constructor(private readonly profiler: Profiler) {
    this.places = new Places(profiler.board.machine.image);
  }

  /** @param callingLine The add-in's line that library code is working for. */
  addCallees({ callees }: Context, node: CallNode, callingLine: Line | undefined): void {
    const { contexts, counters } = this.profiler;
    for (const callee of callees.values()) {
      const layout = contexts.layoutOf(callee.functionIndex);
      const site = callee.callLocation < 0 ? undefined : this.places.at(callee.callLocation);
      const line = site?.line ?? callingLine;
      const caller = site ? descend(node, site) : node;
      const payer = calleeOf(caller, this.places.at(layout.definition.location).frame);
      if (payer !== caller) payer.calls += counters.count(callee.record + ENTRY_SLOT);
      this.addEdges(layout, callee.record, payer, line);
      this.addEnds(layout, callee.record, payer, line);
      this.addCallees(callee, payer, line);
    }
  }

  inlinedEntries(): Map<string, number> {
    const entries = new Map<string, number>();
    for (const [{ definition, edges }, taken] of this.taken)
      taken.forEach((edge, index) => {
        if (!edge?.parts.some(({ place }) => place.inlined.length > 0)) return;
        for (const key of this.places.enteredBy(definition, edges[index]))
          entries.set(key, (entries.get(key) ?? 0) + edge.count);
      });
    return entries;
  }

  micros(counter: number): number {
    return this.profiler.counters.micros(counter, this.profiler.board.clock.frequency);
  }

  private addEdges(layout: RecordLayout, record: number, node: CallNode, callingLine: Line | undefined): void {
    const { definition, edges } = layout;
    const taken = this.taken.get(layout) ?? edges.map((): TakenEdge | undefined => undefined);
    this.taken.set(layout, taken);
    for (let index = 0; index < edges.length; index++) {
      const counter = record + COUNTER_BYTES * index;
      const count = this.profiler.counters.count(counter);
      if (count === 0) continue;
      const edge = taken[index] ?? { parts: this.places.partsOf(definition, edges[index].start), count: 0 };
      taken[index] = edge;
      edge.count += count;
      const weight = this.micros(counter);
      for (const { place, cycles, syscall } of edge.parts) charge(node, place, cycles * weight, callingLine, syscall);
    }
  }

  private addEnds({ ends }: RecordLayout, record: number, node: CallNode, callingLine: Line | undefined): void {
    const { counters } = this.profiler;
    for (const { location, extraSlot, syscall } of ends) {
      if (counters.count(record + extraSlot) > 0)
        charge(node, this.places.at(location), this.micros(record + extraSlot), callingLine);
      const calls = syscall ? counters.count(record + syscall.callsSlot) : 0;
      if (!syscall || calls === 0) continue;
      const micros = this.micros(record + syscall.cyclesSlot);
      charge(node, this.places.at(location), micros, callingLine, syscall.name).calls += calls;
    }
  }
}

export function callTreeOf(profiler: Profiler): CallTree {
  const builder = new TreeBuilder(profiler);
  const root = new CallNode("function", hostFrame("(root)"));
  builder.addCallees(profiler.contexts.root, root, undefined);
  const asleep = builder.micros(profiler.idle);
  if (asleep > 0) root.child("sleep", hostFrame("(idle)")).selfMicros = asleep;
  const lines = new Map([...builder.places.lines].filter(([, { micros }]) => micros > 0));
  return { root, lines, inlinedEntries: builder.inlinedEntries() };
}
