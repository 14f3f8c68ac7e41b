// What is mapped outside the window of RAM.

import { overlaps, type Range } from "./image/image.ts";
import type { Registers } from "./memory.ts";

export type Region = Range &
  (
    | { readonly kind: "registers"; readonly registers: Registers }
    | { readonly kind: "alias"; readonly target: number }
    | { readonly kind: "bytes"; readonly bytes: Uint8Array; readonly writable: boolean }
  );

/** Part of a region that nothing hides. */
interface Stretch {
  /** As an int32. */
  readonly start: number;
  readonly size: number;
  readonly region: Region;
}

const PAGE_SIZE = 0x10000;
const SLOTS = 256;

function slotOf(address: number): number {
  return ((address >>> 16) ^ (address >>> 24)) & (SLOTS - 1);
}

export class Regions {
  /** Newest first, so that a later mapping hides an earlier one. */
  private regions: Region[] = [];
  /** For each page, the stretch of it that was last found. A loop may go back and forth between peripherals. */
  private readonly recent = new Array<Stretch | undefined>(SLOTS).fill(undefined);

  add(region: Region): void {
    this.regions.unshift(region);
    this.recent.fill(undefined);
  }

  remove(region: Region): void {
    this.regions = this.regions.filter((other) => other !== region);
    this.recent.fill(undefined);
  }

  /** Whether a newer region hides any of it. */
  isHidden(region: Region): boolean {
    return this.regions.find((other) => overlaps(other, region)) !== region;
  }

  /** The region that holds all these bytes. The address may have either sign. */
  at(address: number, size: number): Region | undefined {
    if (size < 0) return undefined;
    const stretch = this.recent[slotOf(address)];
    if (stretch) {
      const offset = (address - stretch.start) | 0;
      if (offset >= 0 && size <= stretch.size - offset) return stretch.region;
    }
    return this.search(address >>> 0, size);
  }

  private search(address: number, size: number): Region | undefined {
    let low = address - (address % PAGE_SIZE);
    let high = low + PAGE_SIZE;
    for (const region of this.regions) {
      const end = region.start + region.size;
      if (address >= region.start && address + size <= end) {
        const start = Math.max(low, region.start);
        this.recent[slotOf(address)] = { start: start | 0, size: Math.max(0, Math.min(high, end) - start) | 0, region };
        return region;
      }
      if (region.start < address) low = Math.max(low, end);
      else high = Math.min(high, region.start);
    }
    return undefined;
  }
}
