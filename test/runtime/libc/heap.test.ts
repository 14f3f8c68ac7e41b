import fc from "fast-check";
import { expect, test } from "vitest";
import type { HeapObserver } from "../../../runtime/board.ts";
import { SH_MODEL } from "../../../runtime/device.ts";
import { Heap } from "../../../runtime/libc/heap.ts";
import { Clock } from "../../../vm/clock.ts";
import type { Memory } from "../../../vm/memory.ts";

const RANGE = { start: 0x8c00_0004, size: 6000 };

function createHeap(heapObserver?: HeapObserver) {
  const memory = { model: SH_MODEL, copy() {} } as unknown as Memory;
  return new Heap({ memory, clock: new Clock(1), heapObserver }, RANGE);
}

const step = fc.record({
  slot: fc.nat(11),
  size: fc.integer({ min: 1, max: 900 }),
  action: fc.constantFrom("allocate", "align", "reallocate", "free"),
});

test.each([0, 16])("blocks stay apart by %d guard bytes, and all the room comes back", (guardBytes) => {
  const property = fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
    const live = new Map<number, number>();
    const heap = createHeap({
      guardBytes,
      created() {},
      freeing: (address) => expect(live.delete(address)).toBe(true),
      allocated(address, size) {
        const [low, high] = [address - guardBytes, address + size + guardBytes];
        expect(low >= RANGE.start && high <= RANGE.start + RANGE.size).toBe(true);
        expect([...live].every(([start, length]) => high <= start || low >= start + length)).toBe(true);
        live.set(address, size);
      },
    });
    const largest = heap.largestFree;
    const slots = new Array(12).fill(0);
    for (const { slot, size, action } of steps) {
      if (action === "reallocate") {
        slots[slot] = heap.reallocate(slots[slot], size) || slots[slot];
        continue;
      }
      heap.free(slots[slot]);
      const alignment = action === "align" ? 64 : 8;
      slots[slot] = action === "free" ? 0 : heap.allocate(size, alignment);
      expect(slots[slot] % alignment).toBe(0);
    }
    for (const address of slots) heap.free(address);
    expect(heap.used).toBe(0);
    expect(heap.allocate(largest + 1)).toBe(0);
    expect(heap.allocate(largest)).not.toBe(0);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("only the start of a live block can be freed, whatever the records beside it hold", () => {
  const property = fc.property(fc.array(step, { maxLength: 40, size: "max" }), (steps) => {
    const heap = createHeap();
    const slots = new Array(12).fill(0);
    for (const { slot, size, action } of steps) {
      heap.free(slots[slot]);
      slots[slot] = action === "free" ? 0 : heap.allocate(size, action === "align" ? 64 : 8);
    }
    const addresses = Array.from({ length: RANGE.size / 4 + 16 }, (_, index) => RANGE.start - 32 + 4 * index);
    expect(addresses.filter((address) => heap.sizeOf(address) !== undefined)).toEqual(slots.filter(Boolean).sort());
    expect(() => heap.free(Math.max(...slots, RANGE.start) + 8)).toThrow("invalid free");
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the figures count headers and padding", () => {
  const heap = createHeap();
  const block = heap.allocate(1001);
  heap.free(heap.allocate(8));
  expect([heap.sizeOf(block), heap.used, heap.peak, heap.freeBytes]).toEqual([1001, 1016, 1032, 5992 - 1016]);
});

test("a freed block is reused at once, unless memory is being checked", () => {
  const isReused = (heap: Heap) => {
    const block = heap.allocate(10);
    heap.free(block);
    return heap.allocate(10) === block;
  };
  expect(isReused(createHeap())).toBe(true);
  expect(isReused(createHeap({ guardBytes: 16, created() {}, allocated() {}, freeing() {} }))).toBe(false);
});
