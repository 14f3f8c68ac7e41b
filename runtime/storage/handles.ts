import { StoreRefusal } from "./store.ts";

/** Where storage reports what would harm a real device. */
export interface Hazards {
  /** Warns at the guest's present source line. */
  warn(message: string): void;
  /** Gives a function that warns, however much later, at the guest's present source line. */
  warnFromHere(): (message: string) => void;
}

export interface HandleRange {
  readonly first: number;
  readonly count: number;
}

interface Slot<Item> {
  readonly item: Item;
  readonly description: string;
  readonly warnAtOpen: (message: string) => void;
}

/** Gives out the lowest free handle, and warns about one that is closed twice or never. */
export class HandleTable<Item> {
  private readonly slots = new Map<number, Slot<Item>>();
  /** What each closed handle last stood for. */
  private readonly closed = new Map<number, string>();

  constructor(
    private readonly range: HandleRange,
    private readonly hazards: Hazards,
  ) {}

  /** The handle that `open` would give, so that a call can be refused before it changes anything. */
  next(): number {
    const { first, count } = this.range;
    for (let handle = first; handle < first + count; handle++) if (!this.slots.has(handle)) return handle;
    const [oldest] = this.slots.values();
    this.hazards.warn(`all ${count} handles are in use; the oldest is for ${oldest.description}`);
    throw new StoreRefusal("too-many-handles");
  }

  /** `description` starts the warnings, as in "the file save.bin". */
  open(item: Item, description: string): number {
    const handle = this.next();
    this.slots.set(handle, { item, description, warnAtOpen: this.hazards.warnFromHere() });
    this.closed.delete(handle);
    return handle;
  }

  has(handle: number): boolean {
    return this.slots.has(handle);
  }

  get(handle: number): Item {
    const slot = this.slots.get(handle);
    if (!slot) throw new StoreRefusal("bad-handle");
    return slot.item;
  }

  entries(): [handle: number, item: Item][] {
    return [...this.slots].map(([handle, { item }]) => [handle, item]);
  }

  close(handle: number): Item {
    const slot = this.slots.get(handle);
    if (!slot) {
      if (this.closed.has(handle)) this.hazards.warn(`${this.closed.get(handle)} is closed twice`);
      throw new StoreRefusal("bad-handle");
    }
    this.slots.delete(handle);
    this.closed.set(handle, slot.description);
    return slot.item;
  }

  warnOfLeaks(): void {
    for (const { description, warnAtOpen } of this.slots.values()) warnAtOpen(`${description} is never closed`);
  }
}
