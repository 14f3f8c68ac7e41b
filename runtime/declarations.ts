import type { Abi, FieldLayout, StructLayout } from "../vm/abi.ts";
import type { ScalarType } from "../vm/data-model.ts";
import type { Memory } from "../vm/memory.ts";

/** Reads and writes the members of a guest struct, as the headers lay it out. */
export class Struct {
  readonly size: number;

  constructor(
    private readonly name: string,
    private readonly layout: StructLayout,
    private readonly memory: Memory,
  ) {
    this.size = layout.size;
  }

  /** A member of a nested struct is named `outer.inner`. */
  field(member: string): FieldLayout {
    const field = this.layout.fields[member];
    if (!field) throw new Error(`${this.name} has no member ${member}`);
    return field;
  }

  addressOf(struct: number, member: string): number {
    return struct + this.field(member).offset;
  }

  get(struct: number, member: string): number {
    const field = this.field(member);
    const type = this.scalar(field, member);
    const value = this.memory.read(type, struct + field.offset);
    if (!field.bits) return value;
    const top = value << (32 - field.bits.shift - field.bits.width);
    return type.startsWith("i") ? top >> (32 - field.bits.width) : top >>> (32 - field.bits.width);
  }

  set(struct: number, members: Readonly<Record<string, number>>): void {
    for (const member in members) {
      const field = this.field(member);
      const [type, address] = [this.scalar(field, member), struct + field.offset];
      let value = members[member];
      if (field.bits) {
        const mask = (2 ** field.bits.width - 1) << field.bits.shift;
        value = (this.memory.read(type, address) & ~mask) | ((value << field.bits.shift) & mask);
      }
      this.memory.write(type, address, value);
    }
  }

  /** Clears the struct, then sets the members given. */
  initialise(struct: number, members: Readonly<Record<string, number>>): void {
    this.memory.fill(struct, 0, this.size);
    this.set(struct, members);
  }

  private scalar(field: FieldLayout, member: string): ScalarType {
    if (!field.type) throw new Error(`${this.name}.${member} is not a scalar`);
    return field.type;
  }
}

/** The structs and constants of a device's headers, so that handlers repeat no offset or value. */
export class Declarations {
  constructor(
    private readonly abi: Abi,
    private readonly memory: Memory,
  ) {}

  struct(name: string): Struct {
    const layout = this.abi.structs[name];
    if (!layout) throw new Error(`the headers have no struct ${name}`);
    return new Struct(name, layout, this.memory);
  }

  constant(name: string): number {
    const value = this.abi.constants[name];
    if (value === undefined) throw new Error(`the headers have no constant ${name}`);
    return value;
  }

  /** Several constants at once, by their names without the prefix. */
  constants<Name extends string>(prefix: string, names: readonly Name[]): Record<Name, number> {
    return Object.fromEntries(names.map((name) => [name, this.constant(prefix + name)])) as Record<Name, number>;
  }
}
