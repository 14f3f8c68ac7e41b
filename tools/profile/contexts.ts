// The calling-context tree.

import type { Image } from "../../vm/image/image.ts";
import type { Counters } from "./counters.ts";
import { RecordLayout } from "./layout.ts";

/** A function as it was reached through one chain of calls. */
export class Context {
  /** By function, and by the inlined code that made the call. */
  readonly callees = new Map<number, Context>();
  readonly depth: number;

  /**
   * @param callLocation The caller's line, or -1.
   * @param record The address of its counters.
   */
  constructor(
    readonly functionIndex: number,
    readonly callLocation: number,
    readonly caller: Context | undefined,
    readonly record: number,
  ) {
    this.depth = caller ? caller.depth + 1 : 0;
  }
}

/** Past these, a recursive call joins the context of the call that it repeats. */
const MAX_DEPTH = 100;
const MAX_CONTEXTS = 20_000;

export class ContextTree {
  readonly root = new Context(-1, -1, undefined, 0);
  private readonly layouts: (RecordLayout | undefined)[];
  private readonly byRecord = new Map<number, Context>();
  /** The first context of each function. */
  private readonly firsts = new Map<number, Context>();

  /** @param room Once the counters take this many bytes, any call joins its function's first context. */
  constructor(
    private readonly image: Image,
    private readonly counters: Counters,
    private readonly room: number,
  ) {
    this.layouts = image.functions.map(() => undefined);
  }

  /** What the counters can take, since every function must be able to have a context. */
  static bytesFor({ functions }: Image, room: number): number {
    const sizes = functions.map(RecordLayout.mostBytes);
    return room + 2 * sizes.reduce((total, size) => total + size, 0);
  }

  layoutOf(functionIndex: number): RecordLayout {
    this.layouts[functionIndex] ??= new RecordLayout(this.image, functionIndex);
    return this.layouts[functionIndex];
  }

  withRecord(record: number): Context {
    return this.byRecord.get(record) as Context;
  }

  /** The context of a call that is made at this location. The same question always gets the same answer. */
  calleeOf(caller: Context, location: number, functionIndex: number): Context {
    if (caller.functionIndex === functionIndex) return caller;
    const { functions, locations } = this.image;
    const key = (location < 0 ? 0 : locations[location].inlinedAt + 1) * functions.length + functionIndex;
    const known = caller.callees.get(key) ?? this.joined(caller, functionIndex);
    if (known) return known;
    const record = this.counters.allocate(this.layoutOf(functionIndex).bytes);
    const callee = new Context(functionIndex, location, caller, record);
    caller.callees.set(key, callee);
    this.byRecord.set(record, callee);
    if (!this.firsts.has(functionIndex)) this.firsts.set(functionIndex, callee);
    return callee;
  }

  private joined(caller: Context, functionIndex: number): Context | undefined {
    if (caller.depth >= MAX_DEPTH || this.byRecord.size >= MAX_CONTEXTS)
      for (let above: Context | undefined = caller; above; above = above.caller)
        if (above.functionIndex === functionIndex) return above;
    return this.counters.usedBytes >= this.room ? this.firsts.get(functionIndex) : undefined;
  }
}
