import type { Memory } from "../../vm/memory.ts";
import { TextBuffer } from "../../vm/text-buffer.ts";

interface Entry<Parsed> {
  /** With the terminator. */
  readonly text: TextBuffer;
  readonly parsed: Parsed;
}

const SLOTS = 251;
/** An add-in may print any text as a format, so what is kept has a limit. */
const MOST_CHARACTERS = 1 << 15;

/** The formats of `printf` or `scanf` that a run has used, each parsed once. The guest may change one at any time. */
export class FormatCache<Parsed> {
  private readonly byAddress = new Array<Entry<Parsed> | undefined>(SLOTS).fill(undefined);
  private readonly byText = new Map<string, Entry<Parsed>>();
  private characters = 0;

  constructor(
    private readonly memory: Memory,
    private readonly parse: (text: string) => Parsed,
  ) {}

  at(address: number): Parsed {
    const slot = (address & 0xffffff) % SLOTS;
    let entry = this.byAddress[slot];
    if (!entry || !this.memory.holdsText(address, entry.text)) {
      entry = this.entryFor(this.memory.readString(address));
      this.byAddress[slot] = entry;
    }
    return entry.parsed;
  }

  private entryFor(text: string): Entry<Parsed> {
    let entry = this.byText.get(text);
    if (entry) return entry;
    this.characters += text.length;
    if (this.characters > MOST_CHARACTERS) {
      this.byText.clear();
      this.byAddress.fill(undefined);
      this.characters = text.length;
    }
    entry = { text: new TextBuffer(`${text}\0`), parsed: this.parse(text) };
    this.byText.set(text, entry);
    return entry;
  }
}
