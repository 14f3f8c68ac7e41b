import type { Range } from "../../../vm/image/image.ts";
import type { Board } from "../../board.ts";
import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import { type Allocator, Heap } from "../../libc/heap.ts";
import type { Model } from "./models.ts";

/** A heap, and the guest's `kmalloc_arena_t` structs that show it. */
class Arena {
  readonly heap: Heap;
  readonly descriptors = new Set<number>();
  isDefault = false;
  /** By the members of `kmalloc_arena_t`. */
  readonly counts = {
    "stats.live_blocks": 0,
    "stats.peak_live_blocks": 0,
    "stats.total_volume": 0,
    "stats.total_blocks": 0,
    "stats.total_failures": 0,
  };
  /** By the members of `kmalloc_gint_stats_t`. */
  readonly details = {
    exhaustion_failures: 0,
    fragmentation_failures: 0,
    expanding_reallocs: 0,
    relocating_reallocs: 0,
  };

  constructor(
    private readonly board: Board<GintHeaders>,
    readonly range: Range,
  ) {
    this.heap = new Heap(board, range);
  }

  allocate(size: number, alignment?: number): number {
    const address = this.heap.allocate(size, alignment);
    const { counts } = this;
    if (address === 0) {
      counts["stats.total_failures"]++;
      this.details[size > this.heap.freeBytes ? "exhaustion_failures" : "fragmentation_failures"]++;
    } else {
      counts["stats.peak_live_blocks"] = Math.max(counts["stats.peak_live_blocks"], ++counts["stats.live_blocks"]);
      counts["stats.total_blocks"]++;
      counts["stats.total_volume"] += size;
    }
    this.publish();
    return address;
  }

  free(address: number): void {
    this.heap.free(address);
    this.counts["stats.live_blocks"]--;
    this.publish();
  }

  publish(): void {
    if (this.descriptors.size === 0) return;
    for (const descriptor of this.descriptors)
      this.board.declarations.struct("kmalloc_arena_t").set(descriptor, this.counts);
  }
}

/**
 * One of gint's own arenas, which are all kept in the first heap. An add-in may empty one by name and count on the others
 * being left, so each has its limit.
 */
class Share {
  private readonly blocks = new Map<number, number>();
  private used = 0;

  constructor(private readonly size: number) {}

  get room(): number {
    return Math.max(0, this.size - this.used);
  }

  add(address: number, size: number): void {
    this.blocks.set(address, size);
    this.used += size;
  }

  /** Tells whether the block was this share's. */
  remove(address: number): boolean {
    this.used -= this.blocks.get(address) ?? 0;
    return this.blocks.delete(address);
  }
}

/** The heap that an add-in starts with, and those that it adds. `malloc` tries the default ones in turn. */
export class Arenas implements Allocator {
  private readonly arenas: Arena[];
  private readonly shares = new Map<string, Share>();

  constructor(
    private readonly board: Board<GintHeaders>,
    range: Range,
    private readonly shareSizes: Model["arenaSizes"],
  ) {
    this.arenas = [new Arena(board, range)];
    this.arenas[0].isDefault = true;
  }

  allocate(size: number, alignment?: number): number {
    for (const arena of this.arenas) {
      const address = arena.isDefault ? arena.allocate(size, alignment) : 0;
      if (address !== 0) return address;
    }
    return 0;
  }

  free(address: number): void {
    if (address === 0) return;
    this.ownerOf(address).free(address);
    if (this.shares.size > 0) for (const share of this.shares.values()) share.remove(address);
  }

  reallocate(address: number, size: number): number {
    const resized = this.resize(address, size);
    if (resized === 0 && size > 0) return 0;
    for (const share of this.shares.values()) if (share.remove(address) && size > 0) share.add(resized, size);
    return resized;
  }

  private resize(address: number, size: number): number {
    if (address === 0) return this.allocate(size);
    const arena = this.ownerOf(address);
    if (size === 0) {
      arena.free(address);
      return 0;
    }
    const oldSize = arena.heap.sizeOf(address) ?? 0;
    const resized = arena.heap.reallocate(address, size);
    if (resized !== 0) {
      if (size > oldSize) arena.details[resized === address ? "expanding_reallocs" : "relocating_reallocs"]++;
      return resized;
    }
    const moved = this.allocate(size);
    if (moved === 0) return 0;
    this.board.memory.copy(moved, address, Math.min(size, oldSize));
    arena.free(address);
    return moved;
  }

  calls() {
    const { arenas, board } = this;
    const descriptor = board.declarations.struct("kmalloc_arena_t");
    return {
      __gint_create_heap(address: number): number {
        const start = descriptor.get(address, "start");
        const size = Math.max(0, descriptor.get(address, "end") - start);
        // This faults at once if the memory is not there.
        board.memory.view8(start, size);
        const arena = new Arena(board, { start, size });
        arena.descriptors.add(address);
        arena.publish();
        return arenas.push(arena) - 1;
      },
      __gint_describe_heap(address: number): void {
        const [arena] = arenas;
        descriptor.set(address, { start: arena.range.start, end: arena.range.start + arena.range.size });
        arena.descriptors.add(address);
        arena.publish();
      },
      __gint_set_default_heap(heap: number, isDefault: number): void {
        if (arenas[heap]) arenas[heap].isDefault = isDefault !== 0;
      },
      __gint_allocate: (heap: number, size: number): number => (arenas[heap] ?? this).allocate(size),
      __gint_allocate_share: (name: number, size: number): number => {
        const share = this.shareOf(name);
        const address = size <= share.room ? arenas[0].allocate(size) : 0;
        if (address !== 0) share.add(address, size);
        return address;
      },
      __gint_largest_share: (name: number): number => Math.min(this.shareOf(name).room, arenas[0].heap.largestFree),
      __gint_reallocate: (address: number, size: number): number => this.reallocate(address, size),
      __gint_free: (address: number): void => this.free(address),
      __gint_largest_free: (heap: number): number => (arenas[heap] ?? arenas[0]).heap.largestFree,
      __gint_heap_statistics(number: number, address: number): void {
        const { heap, details } = arenas[number] ?? arenas[0];
        const sizes = { free_memory: heap.freeBytes, used_memory: heap.used, peak_used_memory: heap.peak };
        board.declarations.struct("kmalloc_gint_stats_t").set(address, { ...sizes, ...details });
      },
    } satisfies Syscalls<GintHeaders>;
  }

  private shareOf(nameAddress: number): Share {
    const name = this.board.memory.readString(nameAddress);
    const share = this.shares.get(name) ?? new Share(this.shareSizes[name] ?? Infinity);
    this.shares.set(name, share);
    return share;
  }

  /** An address that is in no heap goes to the first, which raises the fault for it. */
  private ownerOf(address: number): Arena {
    let index = this.arenas.length - 1;
    while (index > 0 && this.arenas[index].heap.sizeOf(address) === undefined) index--;
    return this.arenas[index];
  }
}
