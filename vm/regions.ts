// What is mapped outside the window of RAM.

import { overlaps, type Range } from "./image/image.ts";
import type { Registers } from "./memory.ts";

export type Region = Range &
  (
    | { readonly kind: "registers"; readonly registers: Registers }
    | { readonly kind: "alias"; readonly target: number }
    | { readonly kind: "bytes"; readonly bytes: Uint8Array; readonly writable: boolean }
  );

export class Regions {
  /** Newest first, so that a later mapping hides an earlier one. */
  private regions: Region[] = [];
  /** The region that was last found, and a stretch of it that nothing hides. */
  private recent: Region | undefined;
  private readonly stretch = { start: 0, end: 0 };

  add(region: Region): void {
    this.regions.unshift(region);
    this.recent = undefined;
  }

  remove(region: Region): void {
    this.regions = this.regions.filter((other) => other !== region);
    this.recent = undefined;
  }

  /** Whether a newer region hides any of it. */
  isHidden(region: Region): boolean {
    return this.regions.find((other) => overlaps(other, region)) !== region;
  }

  /** The region that holds all these bytes. */
  at(address: number, size: number): Region | undefined {
    const { stretch } = this;
    const end = address + size;
    if (size < 0) return undefined;
    if (this.recent && address >= stretch.start && end <= stretch.end) return this.recent;
    let [low, high] = [0, Infinity];
    for (const region of this.regions) {
      const regionEnd = region.start + region.size;
      if (address >= region.start && end <= regionEnd) {
        this.recent = region;
        stretch.start = Math.max(low, region.start);
        stretch.end = Math.min(high, regionEnd);
        return region;
      }
      if (region.start < address) low = Math.max(low, regionEnd);
      else high = Math.min(high, region.start);
    }
    return undefined;
  }
}
