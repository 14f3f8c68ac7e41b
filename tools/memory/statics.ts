import type { Image, Range } from "../../vm/image/image.ts";
import { type Area, type GuestObject, holds, lastIndexWhere, Variable } from "./objects.ts";
import type { Shadow } from "./shadow.ts";

export class StaticArea implements Area {
  readonly overrun = "global overrun";
  /** By address. */
  private readonly objects: readonly GuestObject[];
  /** What the linker filled. The rest of its ranges is free RAM. */
  readonly ranges: readonly Range[];

  constructor(image: Image, shadow: Shadow) {
    const { data, farData } = image.memory;
    this.objects = image.statics.map((extent) => new Variable(image, extent)).sort((a, b) => a.start - b.start);
    this.ranges = [{ start: data.start, size: image.dataEnd - data.start }, ...(farData ? [farData] : [])];
    for (const { start, size } of this.objects) shadow.mark(start, size);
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
