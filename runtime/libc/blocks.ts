// A heap's blocks, with segregated free lists and immediate coalescing. Everything is counted in granules, and a block
// is known by the number of its first. The records have two words for each granule, of which a block uses those of its
// first two, so only the pages where blocks begin take up the host's memory.

// The places of a block's words, from twice its number.
/** Its size, shifted past its state. */
const TAG = 0;
/** The size of the block before it, or 0. */
const SIZE_BEFORE = 1;
/** While it is free, its neighbours in its class's list. The first is shifted too, so that it never passes for a tag. */
const NEXT = 2;
const PREVIOUS = 3;
/** While it is live, the bytes that the guest asked for. */
const REQUESTED = 3;

const STATE_BITS = 2;
/** A block with neither bit is held back. */
const LIVE = 1;
const FREE = 2;

export const NONE = -1;

/** Sizes below this have a class each, and larger ones a class for each power of two. */
const EXACT_CLASSES = 32;

function classOf(size: number): number {
  return size < EXACT_CLASSES ? size : EXACT_CLASSES + Math.clz32(EXACT_CLASSES) - Math.clz32(size);
}

export type Blocks = ReturnType<typeof createBlocks>;

/** Closures, since V8 reaches their arrays far faster than those of an object, above all before it has optimised. */
export function createBlocks(granules: number) {
  // The granule after the last looks like a block that is held back.
  const records = new Int32Array(2 * (granules + 1));
  const lists = new Int32Array(2 * EXACT_CLASSES).fill(NONE);
  /** A bit for each list that has a block, the exact classes in the first word. */
  const filled = new Int32Array(2);

  const sizeAt = (block: number): number => records[2 * block + TAG] >> STATE_BITS;
  const nextOf = (block: number): number => records[2 * block + NEXT] >> STATE_BITS;

  /** Makes a free block. One of a single granule is of no use until it is joined to another, and is in no list. */
  function link(block: number, size: number): void {
    const at = 2 * block;
    records[at + TAG] = (size << STATE_BITS) | FREE;
    records[at + 2 * size + SIZE_BEFORE] = size;
    if (size === 1) return;
    const own = classOf(size);
    const next = lists[own];
    records[at + NEXT] = next << STATE_BITS;
    records[at + PREVIOUS] = NONE;
    if (next === NONE) filled[own >> 5] |= 1 << own;
    else records[2 * next + PREVIOUS] = block;
    lists[own] = block;
  }

  /** Takes a free block out of its list, and gives its size. */
  function unlink(block: number): number {
    const at = 2 * block;
    const size = records[at + TAG] >> STATE_BITS;
    if (size === 1) return size;
    const next = records[at + NEXT] >> STATE_BITS;
    const previous = records[at + PREVIOUS];
    if (next !== NONE) records[2 * next + PREVIOUS] = previous;
    if (previous !== NONE) records[2 * previous + NEXT] = next << STATE_BITS;
    else {
      const own = classOf(size);
      lists[own] = next;
      if (next === NONE) filled[own >> 5] &= ~(1 << own);
    }
    return size;
  }

  /** Makes a live block of `size` at the start of `room` unlisted granules, and frees the rest. */
  function occupy(block: number, room: number, size: number, requested: number): void {
    const at = 2 * block;
    records[at + TAG] = (size << STATE_BITS) | LIVE;
    records[at + REQUESTED] = requested;
    records[at + 2 * size + SIZE_BEFORE] = size;
    if (room > size) link(block + size, room - size);
  }

  if (granules > 0) link(0, granules);

  return {
    sizeAt,

    /** Undefined unless a live block starts here. */
    requestedAt: (block: number): number | undefined =>
      block >= 0 && block < granules && records[2 * block + TAG] & LIVE ? records[2 * block + REQUESTED] : undefined,

    largestFree(): number {
      let largest = 0;
      const first = lists.findLast((block) => block !== NONE) ?? NONE;
      for (let block = first; block !== NONE; block = nextOf(block)) largest = Math.max(largest, sizeAt(block));
      return largest;
    },

    /** A free block of at least this size, or `NONE`. */
    find(size: number): number {
      const own = classOf(size);
      let block = lists[own];
      if (block !== NONE && (own < EXACT_CLASSES || sizeAt(block) >= size)) return block;
      let first = own & EXACT_CLASSES;
      let larger = filled[own >> 5] & (-2 << own);
      if (larger === 0 && first === 0) {
        first = EXACT_CLASSES;
        larger = filled[1];
      }
      if (larger !== 0) return lists[first + 31 - Math.clz32(larger & -larger)];
      // Walking a list is the slow way, so it is the last resort.
      while (block !== NONE && sizeAt(block) < size) block = nextOf(block);
      return block;
    },

    /** Makes a live block within a free one, after `padding` granules that stay free. */
    take(block: number, padding: number, size: number, requested: number): void {
      const room = unlink(block);
      if (padding > 0) link(block, padding);
      occupy(block + padding, room - padding, size, requested);
    },

    /** Whether a live block could have this size where it is. */
    canResize(block: number, size: number): boolean {
      const after = block + sizeAt(block);
      return block + size <= after + (records[2 * after + TAG] & FREE ? sizeAt(after) : 0);
    },

    resize(block: number, size: number, requested: number): void {
      const after = block + sizeAt(block);
      occupy(block, after - block + (records[2 * after + TAG] & FREE ? unlink(after) : 0), size, requested);
    },

    /** Ends a block's life, but keeps its room from being used. Gives its size. */
    hold(block: number): number {
      const tag = records[2 * block + TAG] & ~LIVE;
      records[2 * block + TAG] = tag;
      return tag >> STATE_BITS;
    },

    /** Frees a block that is held. */
    release(block: number, size: number): void {
      const before = block - records[2 * block + SIZE_BEFORE];
      let end = block + size;
      if (records[2 * end + TAG] & FREE) end += unlink(end);
      const start = records[2 * before + TAG] & FREE ? block - unlink(before) : block;
      link(start, end - start);
    },
  };
}
