import type { Image, Range } from "../../vm/image/image.ts";
import { type Area, type GuestObject, holds, lastIndexWhere, Variable } from "./objects.ts";

export class StaticArea implements Area {
  readonly overrun = "global overrun";
  /** By address. */
  private readonly objects: readonly GuestObject[];
  /** What the linker filled. The rest of its ranges is free RAM. */
  private readonly used: Range[];

  constructor(image: Image) {
    const { data, farData } = image.memory;
    this.objects = image.statics.map((extent) => new Variable(image, extent)).sort((a, b) => a.start - b.start);
    this.used = [{ start: data.start, size: image.dataEnd - data.start }, ...(farData ? [farData] : [])];
  }

  contains(address: number): boolean {
    return this.used.some((range) => holds(range, address));
  }

  objectAt(address: number): GuestObject | undefined {
    const object = this.objects[this.indexAt(address)];
    return object && holds(object, address, 0) ? object : undefined;
  }

  objectsNear(address: number): readonly GuestObject[] {
    const index = this.indexAt(address);
    return this.objects.slice(Math.max(index, 0), index + 2);
  }

  private indexAt(address: number): number {
    return lastIndexWhere(this.objects, (object) => object.start <= address);
  }
}
