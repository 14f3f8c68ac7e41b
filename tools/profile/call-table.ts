// Lets compiled code find a call's record of counters without the host. The caller leaves a word in a cell. A direct
// call leaves the callee's record, which it keeps in its own, or 0 at first. An indirect one leaves its site, negated,
// and the callee looks that up in a hash table. A site is the address of a counter of the call's own, so it names the
// caller's context too. The record of each running call is kept by the address of its frame.

import { alignUp } from "../../vm/data-model.ts";
import type { Image, Range } from "../../vm/image/image.ts";
import type { CallHook, ProbeSite, Workspace } from "../../vm/observer.ts";
import {
  add,
  apply,
  block,
  branch,
  branchIf,
  type Code,
  get,
  i32,
  load,
  loop,
  rarely,
  set,
  store,
  subtract,
  tee,
  when,
} from "../../vm/wasm/code.ts";

/** A link of a bucket's chain is known by its offset among the links. The first stays blank, and ends every chain. */
const LINK = { site: 0, record: 4, next: 8 } as const;
const LINK_BYTES = 12;
/** When they are used up, the hook finds the contexts of further calls. */
const ALL_LINKS_BYTES = 16 << 20;
const CELL_BYTES = 64;

/** There is a bucket for each function at least, and this is odd. So one site's callees never share a bucket. */
const SPREAD = 0x9e3779b1;
const bucketBytes = ({ functions }: Image): number => 4 * 2 ** Math.max(17, Math.ceil(Math.log2(functions.length)));
const hashOf = (functionIndex: number): number => Math.imul(4 * functionIndex, SPREAD);

export class CallTable {
  private readonly words: Int32Array;
  private readonly ram: Range;
  private readonly mask: number;
  /** The addresses of the parts. */
  private readonly cell: number;
  private readonly buckets: number;
  private readonly links: number;
  private readonly frames: number;
  private nextLink = LINK_BYTES;

  static bytesFor(image: Image): number {
    return CELL_BYTES + bucketBytes(image) + ALL_LINKS_BYTES + alignUp(image.memory.ram.size, CELL_BYTES);
  }

  constructor(image: Image, { buffer, start }: Workspace) {
    this.words = new Int32Array(buffer);
    this.ram = image.memory.ram;
    this.mask = bucketBytes(image) - 4;
    this.cell = start;
    this.buckets = start + CELL_BYTES;
    this.links = this.buckets + bucketBytes(image);
    this.frames = this.links + ALL_LINKS_BYTES;
  }

  /** The callee's record, if the table has it. */
  find(site: number, functionIndex: number): number | undefined {
    const field = (link: number, offset: number): number => this.words[(this.links + link + offset) >> 2];
    for (let link = this.words[this.bucketOf(site, functionIndex)]; link !== 0; link = field(link, LINK.next))
      if (field(link, LINK.site) === site) return field(link, LINK.record);
    return undefined;
  }

  insert(site: number, functionIndex: number, record: number): void {
    const { words, nextLink: link } = this;
    if (link + LINK_BYTES > ALL_LINKS_BYTES) return;
    const bucket = this.bucketOf(site, functionIndex);
    words[(this.links + link + LINK.site) >> 2] = site;
    words[(this.links + link + LINK.record) >> 2] = record;
    words[(this.links + link + LINK.next) >> 2] = words[bucket];
    words[bucket] = link;
    this.nextLink += LINK_BYTES;
  }

  recordAt(frame: number): number {
    return this.words[this.frameIndex(frame)];
  }

  setRecordAt(frame: number, record: number): void {
    this.words[this.frameIndex(frame)] = record;
  }

  /** The lowest frame that a stack has ever had, or else its end. */
  lowestFrame({ start, size }: Range): number {
    let frame = alignUp(start, 4);
    while (frame < start + size && this.recordAt(frame) === 0) frame += 4;
    return frame;
  }

  callCode(callee: { record: Code } | { site: Code }): Code {
    return store("i32", i32(this.cell), 0, "site" in callee ? subtract(i32(0), callee.site) : callee.record);
  }

  recordCode(probed: ProbeSite): Code {
    return load("i32", this.frameOffset(probed), this.frames);
  }

  /** Finds the record of the call that has begun, and puts it in a local. The hook must call `setRecordAt`. */
  enterCode(probed: ProbeSite, record: number, hook: CallHook): Code {
    const link = probed.newLocal("i32");
    const [done, found, again] = [Symbol("done"), Symbol("found"), Symbol("again")];
    const field = (offset: number): Code => load("i32", get(link), this.links + offset);
    const site = subtract(i32(0), get(record));
    const bucket = apply("i32.and", add(site, i32(hashOf(probed.functionIndex))), i32(this.mask));
    const search = block(done, [
      block(found, [
        set(link, load("i32", bucket, this.buckets)),
        when(get(record), [
          branchIf(found, apply("i32.eq", field(LINK.site), site)),
          loop(again, [
            set(link, field(LINK.next)),
            branchIf(found, apply("i32.eq", field(LINK.site), site)),
            branchIf(again, get(link)),
          ]),
        ]),
        hook(),
        set(record, this.recordCode(probed)),
        branch(done),
      ]),
      set(record, field(LINK.record)),
    ]);
    return [
      when(rarely(apply("i32.le_s", tee(record, load("i32", i32(this.cell))), i32(0))), search),
      store("i32", this.frameOffset(probed), this.frames, get(record)),
    ];
  }

  private bucketOf(site: number, functionIndex: number): number {
    return (this.buckets + ((site + hashOf(functionIndex)) & this.mask)) >> 2;
  }

  private frameIndex(frame: number): number {
    return (this.frames + frame - this.ram.start) >> 2;
  }

  private frameOffset({ frameAddress }: ProbeSite): Code {
    return subtract(frameAddress, i32(this.ram.start));
  }
}
