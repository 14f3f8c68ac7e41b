// Inlining, bottom-up over the call graph, with limits on size that depend on the callee and the call site.

import { Builder } from "../ir/builder.ts";
import { isBackward } from "../ir/cfg.ts";
import { cloneProcedure, copyBlocks } from "../ir/clone.ts";
import type { Block, LinkSymbol, Origin, Procedure, Value } from "../ir/ir.ts";
import { slotsOf } from "../ir/memory.ts";
import { directCallee } from "../ir/scalars.ts";

/** The largest callees that are inlined, in instructions. */
const LIMITS = { anywhere: 12, leaf: 30, hinted: 50, inLoop: 80, onlyCall: 400, recursive: 30 };
/** An inlined frame lasts as long as its caller's, and some devices have very little stack. */
const LARGEST_FRAME = 64;
const LEAST_GROWTH = 1000;
/** Every inlined instruction keeps its chain of calls, for backtraces. */
const DEEPEST = 12;

interface Summary {
  readonly size: number;
  readonly frameSize: number;
  readonly leaf: boolean;
  readonly hasLoop: boolean;
  /** The longest chain of calls that has been inlined into it. */
  readonly depth: number;
  /** It calls `setjmp` or uses the stack pointer, so it cannot share its caller's frame. */
  readonly needsOwnFrame: boolean;
}

function summarise(procedure: Procedure): Summary {
  let leaf = true;
  let needsOwnFrame = procedure.callsSetjmp;
  let depth = 0;
  procedure.forEachInstruction(({ operation, origin }) => {
    depth = Math.max(depth, depthOf(origin));
    leaf &&= operation !== "call";
    needsOwnFrame ||= operation === "stack.allocate" || operation === "stack.save" || operation === "stack.restore";
  });
  let frameSize = 0;
  for (const slot of slotsOf(procedure)) frameSize += slot.size;
  const hasLoop = procedure.blocks.some(({ predecessors }) => predecessors.some(isBackward));
  return { size: procedure.size, frameSize, leaf, hasLoop, depth, needsOwnFrame };
}

function depthOf({ inlinedAt }: Origin): number {
  return inlinedAt ? depthOf(inlinedAt.origin) + 1 : 0;
}

/** Decides which calls to inline. Callees must be finished before their callers are visited. */
export class Inliner {
  private readonly finished = new Map<LinkSymbol, Summary | undefined>();

  constructor(private readonly referenceCounts: ReadonlyMap<LinkSymbol, number>) {}

  /** All that a decision may depend on beside the symbol itself. The build cache relies on this. */
  readonly factsAbout = (symbol: LinkSymbol): string =>
    `${this.finished.has(symbol)} ${this.referenceCounts.get(symbol) === 1}`;

  finish(symbol: LinkSymbol): void {
    this.finished.set(symbol, undefined);
  }

  /** Needs block frequencies. Returns whether it changed anything; if so, the CFG must be analysed again. */
  inlineInto(caller: LinkSymbol, procedure: Procedure, callees: "any" | "leaves"): boolean {
    if (procedure.callsSetjmp) return false;
    const chosen = new Map<Value, Procedure>();
    let own: Summary | undefined;
    let itself: Procedure | undefined;
    let growth = 0;
    procedure.forEachInstruction((call, block) => {
      const callee = directCallee(call);
      if (!callee?.body || callee.body.inlining === "never") return;
      own ??= summarise(procedure);
      const summary = callee === caller ? own : this.summaryOf(callee, callee.body);
      if (!summary || summary.needsOwnFrame || summary.depth >= DEEPEST) return;
      if (callees === "leaves" && !summary.leaf && callee !== caller) return;
      const limit = callee === caller ? LIMITS.recursive : this.limitFor(callee, summary, block);
      const affordable = summary.frameSize <= LARGEST_FRAME && growth + summary.size <= LEAST_GROWTH + own.size;
      if (!affordable || summary.size > limit) return;
      growth += Math.max(0, summary.size - call.operands.length - 1);
      if (callee === caller) itself ??= cloneProcedure(procedure);
      chosen.set(call, callee === caller && itself ? itself : callee.body);
    });
    for (const block of new Set([...chosen.keys()].map((call) => call.block)))
      if (block) expandCalls(procedure, block, chosen);
    return chosen.size > 0;
  }

  private summaryOf(callee: LinkSymbol, body: Procedure): Summary | undefined {
    if (!this.finished.has(callee)) return undefined;
    const summary = this.finished.get(callee) ?? summarise(body);
    this.finished.set(callee, summary);
    return summary;
  }

  private limitFor(callee: LinkSymbol, { leaf, hasLoop }: Summary, { loop, frequency }: Block): number {
    const inlining = callee.body?.inlining;
    if (inlining === "always") return Infinity;
    // A large function with a loop of its own outweighs its call, and V8 compiles it sooner and better apart.
    if (loop && frequency > 1)
      return this.referenceCounts.get(callee) === 1 && !hasLoop ? LIMITS.onlyCall : LIMITS.inLoop;
    if (inlining === "hinted") return LIMITS.hinted;
    return leaf ? LIMITS.leaf : LIMITS.anywhere;
  }
}

function expandCalls(procedure: Procedure, block: Block, chosen: ReadonlyMap<Value, Procedure>): void {
  const builder = new Builder(procedure);
  const last = procedure.addBlock();
  block.moveTerminatorTo(last);
  builder.rebuild(block, (call) => {
    const callee = chosen.get(call);
    if (!callee || call.operation !== "call") {
      builder.append(call);
      return;
    }
    const after = procedure.addBlock();
    if (call.type !== "void") call.replacement = procedure.addParameter(after, call.type);
    const site = { origin: call.origin, position: call.position };
    builder.jump(copyBlocks(procedure, callee, { site, tick: call.detail.tick, after }), call.operands.slice(1));
    builder.block = after;
  });
  builder.jump(last);
}
