// Places static objects in the device's memory, and makes their initial bytes.

import { addressToPointer, alignUp, type DataModel, SCALARS } from "../../vm/data-model.ts";
import type { DataSegment, Range } from "../../vm/image/image.ts";
import type { LinkSymbol, Site, StaticObject } from "../ir/ir.ts";
import { NO_POSITION, type Position, type Reporter } from "../source/position.ts";
import type { Target } from "../target.ts";

const SEGMENT_SIZE = 0x10000;

interface PlacedObject {
  readonly symbol: LinkSymbol;
  readonly object: StaticObject;
  readonly address: number;
}

export interface DataLayout {
  /** The objects of each range of memory, in order. Those with initial bytes come first. */
  readonly ranges: readonly (readonly PlacedObject[])[];
  readonly dataEnd: number;
}

function isInitialised({ bytes, pointers }: StaticObject): boolean {
  return pointers.length > 0 || bytes.some((byte) => byte !== 0);
}

/** @param guard The unused bytes to leave around each object. */
export function placeObjects(
  symbols: Iterable<LinkSymbol>,
  target: Target,
  guard: number,
  reporter: Reporter,
): DataLayout {
  const { data, farData } = target.memory;
  const objects = [...symbols].flatMap((symbol) => (symbol.object ? [{ symbol, object: symbol.object }] : []));

  const fill = (range: Range, far: boolean): { placed: PlacedObject[]; end: number } => {
    const members = objects.filter(({ object }) => (object.far && farData !== undefined) === far);
    const initialised = new Set(members.filter(({ object }) => isInitialised(object)));
    let end = range.start + guard;
    const placed = [...initialised, ...members.filter((member) => !initialised.has(member))].map((member) => {
      const { size, alignment } = member.object;
      // GCC starts byte arrays on a word, and add-ins count on that when they read them as pixels.
      // The memory check is quick only for objects that start on one, and some processors stall when flags share one.
      let address = alignUp(end, Math.max(alignment, target.model.maxAlignment));
      if (far && (address % SEGMENT_SIZE) + size >= SEGMENT_SIZE) address = alignUp(address, SEGMENT_SIZE);
      // Even an empty object has an address of its own.
      end = address + Math.max(size, 1) + guard;
      return { ...member, address };
    });
    if (end > range.start + range.size) reportTooBig(placed, end - range.start, range, far, target, reporter);
    return { placed, end };
  };
  const near = fill(data, false);
  return { ranges: farData ? [near.placed, fill(farData, true).placed] : [near.placed], dataEnd: near.end };
}

/** A position in the library means nothing to the add-in's reporter. */
export function reportablePosition({ origin, position }: Site): Position {
  return origin.locator.locate(position).library ? NO_POSITION : position;
}

function reportTooBig(
  placed: readonly PlacedObject[],
  needed: number,
  range: Range,
  far: boolean,
  { device }: Target,
  reporter: Reporter,
): void {
  const { symbol, object } = placed.reduce((a, b) => (b.object.size > a.object.size ? b : a));
  reporter.error(
    reportablePosition(object.site),
    `the ${far ? "far" : "static"} data needs ${needed} bytes, but ${device} has room for ${range.size}; ` +
      `the largest object is '${symbol.name}', with ${object.size}`,
  );
}

export function initialData(
  { ranges }: DataLayout,
  model: DataModel,
  addressOf: (symbol: LinkSymbol) => number,
): DataSegment[] {
  const littleEndian = model.byteOrder === "little";
  return ranges.flatMap((range) => {
    const placed = range.filter(({ object }) => isInitialised(object));
    const last = placed.at(-1);
    if (!last) return [];
    const start = placed[0].address;
    const bytes = new Uint8Array(last.address + last.object.size - start);
    const view = new DataView(bytes.buffer);
    for (const { object, address } of placed) {
      bytes.set(object.bytes.subarray(0, object.size), address - start);
      for (const { offset, type, target, addend } of object.pointers) {
        const pointer = target ? addressToPointer(type, addressOf(target) + addend) : addend;
        if (SCALARS[type].size === 2) view.setUint16(address - start + offset, pointer, littleEndian);
        else view.setUint32(address - start + offset, pointer, littleEndian);
      }
    }
    return [{ address: start, bytes }];
  });
}
