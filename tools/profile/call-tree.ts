import { isLibraryInternal } from "../../runtime/run/messages.ts";
import type { Frame } from "../../vm/fault.ts";
import type { Image } from "../../vm/image/image.ts";
import { framesAt } from "../../vm/image/instructions.ts";
import type { BlockCount, Context, Profiler } from "./profiler.ts";

/** A source function in one chain of calls, with inlining undone. */
export class CallNode {
  calls = 0;
  /** The compiler inlined it here, so its calls are an estimate. */
  inlined = false;
  selfMicros = 0;
  readonly children = new Map<string, CallNode>();

  constructor(
    readonly kind: "function" | "syscall" | "sleep",
    readonly frame: Frame,
  ) {}

  /** What makes two nodes the same function. */
  get key(): string {
    return `${this.frame.file} ${this.frame.function}`;
  }

  child(kind: CallNode["kind"], frame: Frame): CallNode {
    const node = new CallNode(kind, frame);
    const known = this.children.get(node.key);
    if (!known) this.children.set(node.key, node);
    return known ?? node;
  }
}

export interface CallTree {
  readonly root: CallNode;
  /** The time spent awake on each `FILE:LINE` of the add-in, with the library calls made from it. */
  readonly lines: ReadonlyMap<string, { readonly frame: Frame; micros: number }>;
}

function hostFrame(name: string): Frame {
  return { function: name, file: "", line: 0, library: true };
}

/** A syscall that is internal to the library is named after the library function that the add-in called. */
function syscallFrame(name: string, caller: Frame): Frame {
  return hostFrame(
    name.startsWith("__") && caller.library && !isLibraryInternal(caller) ? `${caller.function} > ${name}` : name,
  );
}

/**
 * The node that a call's time is charged to. Calls within the library count as the outer library function's self time.
 */
function calleeOf(node: CallNode, frame: Frame): CallNode {
  return frame.library && node.frame.library && node.frame.file !== "" ? node : node.child("function", frame);
}

class TreeBuilder implements CallTree {
  readonly root = new CallNode("function", hostFrame("(root)"));
  readonly lines = new Map<string, { readonly frame: Frame; micros: number }>();

  constructor(private readonly image: Image) {}

  /** @param callingLine The add-in's line that library code is working for. */
  add(context: Context, node: CallNode, callingLine: Frame | undefined): void {
    for (const block of context.blocks.values()) this.addBlock(block, node, callingLine);
    for (const callee of context.callees.values()) {
      const frames = callee.callLocation < 0 ? [] : framesAt(this.image, callee.callLocation);
      const [definition] = framesAt(this.image, this.image.functions[callee.functionIndex].location);
      const line = frames.find((frame) => !frame.library) ?? callingLine;
      const caller = this.descend(node, frames);
      const payer = calleeOf(caller, definition);
      if (payer !== caller) payer.calls += callee.calls;
      this.add(callee, payer, line);
    }
  }

  private addBlock(block: BlockCount, node: CallNode, callingLine: Frame | undefined): void {
    const charge = (location: number, micros: number, syscall?: string): CallNode => {
      const frames = framesAt(this.image, location);
      const inner = this.descend(node, frames);
      const payer = syscall === undefined ? inner : inner.child("syscall", syscallFrame(syscall, inner.frame));
      payer.selfMicros += micros;
      this.chargeLine(frames.find((frame) => !frame.library) ?? callingLine, micros);
      return payer;
    };
    const { instructions, weight, syscall } = block;
    for (const [index, { location, cycles }] of instructions.entries())
      charge(location, cycles * weight, index === instructions.length - 1 ? syscall?.name : undefined);
    charge(block.lastLocation, block.extraMicros);
    if (!syscall) return;
    const payer = charge(block.lastLocation, syscall.micros, syscall.name);
    payer.calls += syscall.calls;
    if (syscall.asleepMicros > 0) this.root.child("sleep", hostFrame("(idle)")).selfMicros += syscall.asleepMicros;
  }

  /** From a function's node down through the calls that were inlined in it. */
  private descend(node: CallNode, frames: readonly Frame[]): CallNode {
    return frames.slice(0, -1).reduceRight((outer, frame) => {
      const inner = calleeOf(outer, frame);
      inner.inlined ||= inner !== outer;
      return inner;
    }, node);
  }

  private chargeLine(frame: Frame | undefined, micros: number): void {
    if (!frame) return;
    const key = `${frame.file}:${frame.line}`;
    const line = this.lines.get(key) ?? { frame, micros: 0 };
    line.micros += micros;
    this.lines.set(key, line);
  }
}

export function callTreeOf(profiler: Profiler): CallTree {
  const builder = new TreeBuilder(profiler.board.machine.image);
  builder.add(profiler.root, builder.root, undefined);
  return builder;
}
