// What the call tree needs to know of the image's locations and blocks. Many contexts ask the same, so each answer is
// worked out once.

import type { Frame } from "../../vm/fault.ts";
import type { Image, ImageFunction } from "../../vm/image/image.ts";
import { framesAt, locationAt, nextOffset } from "../../vm/image/instructions.ts";
import { OPCODES } from "../../vm/image/opcodes.ts";
import { FROM_CALLER } from "../../vm/observer.ts";
import type { Edge } from "./layout.ts";

/** A frame, with what makes two frames the same function. */
export interface KeyedFrame extends Frame {
  readonly key: string;
}

export interface Line {
  readonly frame: Frame;
  micros: number;
}

export interface Place {
  readonly frame: KeyedFrame;
  /** The inlined calls that it lies in, outermost first. */
  readonly inlined: readonly KeyedFrame[];
  /** The add-in's line, unless it is all the library's. */
  readonly line: Line | undefined;
}

/** Instructions of a block that follow each other and have one location. A syscall is a part of its own. */
export interface Part {
  readonly place: Place;
  readonly syscall: string | undefined;
  cycles: number;
}

export const keyed = (frame: Frame): KeyedFrame => ({ ...frame, key: `${frame.file} ${frame.function}` });

/** The offsets of a block's instructions. */
function offsetsOf({ code }: ImageFunction, start: number): number[] {
  const offsets = [start];
  for (let offset = start; OPCODES[code[offset]].flow === "next"; offsets.push(offset))
    offset = nextOffset(code, offset);
  return offsets;
}

export class Places {
  /** By `FILE:LINE`. */
  readonly lines = new Map<string, Line>();
  private readonly places = new Map<number, Place>();

  constructor(private readonly image: Image) {}

  at(location: number): Place {
    let place = this.places.get(location);
    if (!place) {
      const frames = framesAt(this.image, location).map(keyed);
      const own = frames.find(({ library }) => !library);
      place = { frame: frames[0], inlined: frames.slice(0, -1).reverse(), line: own && this.lineOf(own) };
      this.places.set(location, place);
    }
    return place;
  }

  partsOf(definition: ImageFunction, start: number): Part[] {
    const { code } = definition;
    const parts: Part[] = [];
    for (const offset of offsetsOf(definition, start)) {
      const { cycles, operation } = OPCODES[code[offset]];
      const place = this.at(locationAt(definition, offset));
      const syscall = operation === "syscall" ? this.image.imports[code[offset + 2]].name : undefined;
      const last = parts.at(-1);
      if (last?.place === place && syscall === undefined) last.cycles += cycles;
      else parts.push({ place, syscall, cycles });
    }
    return parts;
  }

  /** The key of the function of each inlined call whose code an edge enters from outside. */
  enteredBy(definition: ImageFunction, { from, start }: Edge): string[] {
    const callsAt = (offset: number): string[] => this.inlinedCalls(locationAt(definition, offset));
    // Constants and moves are placed far from the inlined call that they came from, so they do not show that it ran.
    const work = offsetsOf(definition, start).filter((offset) => {
      const { operation } = OPCODES[definition.code[offset]];
      return operation !== "const" && operation !== "move";
    });
    const calls = new Set(work.flatMap(callsAt));
    if (from !== FROM_CALLER) for (const call of callsAt(from)) calls.delete(call);
    return [...calls].map((call) => call.slice(call.indexOf(" ") + 1));
  }

  /**
   * Names each inlined call that a location lies in, as the location of the call and the function that it called. The
   * library's calls of itself are left out.
   */
  private inlinedCalls(location: number): string[] {
    const { locations } = this.image;
    const calls: string[] = [];
    for (let index = location; locations[index].inlinedAt >= 0; index = locations[index].inlinedAt) {
      const { library, inlinedAt } = locations[index];
      if (!(library && locations[inlinedAt].library)) calls.push(`${inlinedAt} ${this.at(index).frame.key}`);
    }
    return calls;
  }

  private lineOf(frame: Frame): Line {
    const key = `${frame.file}:${frame.line}`;
    const line = this.lines.get(key) ?? { frame, micros: 0 };
    this.lines.set(key, line);
    return line;
  }
}
