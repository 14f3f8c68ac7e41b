// The pieces that an image file is written in. Each codec both writes and reads its value, so the two cannot drift.

import { InputError } from "../input-error.ts";

export function damaged(problem: string): InputError {
  return new InputError(`the image is damaged: ${problem}; build it again from its source`);
}

export class Reader {
  private position = 0;

  constructor(private readonly source: Uint8Array) {}

  get remaining(): number {
    return this.source.length - this.position;
  }

  /** LEB128, of at most five bytes. */
  natural(): number {
    const { source } = this;
    for (let value = 0, weight = 1; weight < 2 ** 35; weight *= 0x80) {
      if (this.position === source.length) this.demand(1);
      const byte = source[this.position++];
      value += (byte & 0x7f) * weight;
      if (byte < 0x80) return value;
    }
    throw damaged("a number is too long");
  }

  /** A list of `integer`. Most of an image is these, and most of them take one byte. */
  words(): Int32Array {
    const { source } = this;
    const length = this.natural();
    this.demand(length);
    const words = new Int32Array(length);
    for (let index = 0; index < length; index++) {
      const stored = source[this.position] < 0x80 ? source[this.position++] : this.natural();
      words[index] = (stored >>> 1) ^ -(stored & 1);
    }
    return words;
  }

  bytes(count: number): Uint8Array {
    this.demand(count);
    this.position += count;
    return new Uint8Array(this.source.subarray(this.position - count, this.position));
  }

  demand(count: number): void {
    if (count > this.remaining) throw damaged("a section ends too soon");
  }
}

export interface Codec<Value> {
  write(output: number[], value: Value): void;
  read(input: Reader): Value;
}

export type ValueOf<Of> = Of extends Codec<infer Value> ? Value : never;

export const natural: Codec<number> = {
  write(output, value) {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) output.push((rest & 0x7f) | 0x80);
    output.push(rest);
  },
  read: (input) => input.natural(),
};

function converted<Value, Stored>(
  codec: Codec<Stored>,
  toStored: (value: Value) => Stored,
  fromStored: (stored: Stored) => Value,
): Codec<Value> {
  return {
    write: (output, value) => codec.write(output, toStored(value)),
    read: (input) => fromStored(codec.read(input)),
  };
}

/** A signed 32-bit word, with its sign in the lowest bit so that small negative values stay short. */
export const integer = converted<number, number>(
  natural,
  (value) => ((value << 1) ^ (value >> 31)) >>> 0,
  (stored) => (stored >>> 1) ^ -(stored & 1),
);

export const flag = converted<boolean, number>(natural, Number, Boolean);

export const bytes: Codec<Uint8Array> = {
  write(output, value) {
    natural.write(output, value.length);
    for (const byte of value) output.push(byte);
  },
  read: (input) => input.bytes(natural.read(input)),
};

const [ENCODER, DECODER] = [new TextEncoder(), new TextDecoder()];

export const text = converted<string, Uint8Array>(
  bytes,
  (value) => ENCODER.encode(value),
  (stored) => DECODER.decode(stored),
);

/** One of a fixed list, stored as its index. The list may only ever grow at its end. */
export function oneOf<const Value>(...choices: Value[]): Codec<Value> {
  return converted(
    natural,
    (value) => choices.indexOf(value),
    (index) => {
      if (index >= choices.length) throw damaged(`a value is none of ${choices.join(", ")}`);
      return choices[index];
    },
  );
}

export function list<Item>(item: Codec<Item>): Codec<readonly Item[]> {
  return {
    write(output, items) {
      natural.write(output, items.length);
      for (const value of items) item.write(output, value);
    },
    read(input) {
      const length = natural.read(input);
      input.demand(length);
      const items: Item[] = [];
      for (let index = 0; index < length; index++) items.push(item.read(input));
      return items;
    },
  };
}

export const words: Codec<Int32Array> = {
  write(output, value) {
    natural.write(output, value.length);
    for (let index = 0; index < value.length; index++) integer.write(output, value[index]);
  },
  read: (input) => input.words(),
};

/** A list of no items or one. */
export function optional<Value, const Absent>(codec: Codec<Value>, absent: Absent): Codec<Value | Absent> {
  return converted<Value | Absent, readonly Value[]>(
    list(codec),
    (value) => (value === absent ? [] : [value as Value]),
    (stored) => (stored.length === 0 ? absent : stored[0]),
  );
}

/** The fields in the order given, without their names. */
export function record<Value>(fields: { [Name in keyof Value]-?: Codec<Value[Name]> }): Codec<Value> {
  const names = Object.keys(fields) as (keyof Value)[];
  return {
    write(output, value) {
      for (const name of names) fields[name].write(output, value[name]);
    },
    read(input) {
      const value: Partial<Value> = {};
      for (const name of names) {
        const field = fields[name].read(input);
        if (field !== undefined) value[name] = field;
      }
      return value as Value;
    },
  };
}
