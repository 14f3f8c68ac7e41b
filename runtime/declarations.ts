import type { Abi, FieldLayout, StructLayout } from "../vm/abi.ts";
import type { ScalarType } from "../vm/data-model.ts";
import type { Memory } from "../vm/memory.ts";
import type { Forbid } from "./handlers.ts";
import type { ConstantName, ConstantSuffix, Headers, StructName } from "./headers.ts";

/** A member of a nested struct is named `outer.inner`. */
export type Member<H extends Headers, Name extends StructName<H>> = keyof H["structs"][Name] & string;

/** A member that is neither an array nor a struct. */
export type ScalarMember<H extends Headers, Name extends StructName<H>> = keyof H["scalars"][Name] & string;

/** Values for some of the scalar members. */
export type Members<H extends Headers, Name extends StructName<H>> = {
  readonly [Each in ScalarMember<H, Name>]?: number;
};

type Values = Readonly<Record<string, number | undefined>>;

type KeysOfEach<Union> = Union extends unknown ? keyof Union : never;

/** An excess property is an error only in a literal. This refuses one that comes from a variable or a spread too. */
type Only<Given, Allowed> = Given & Forbid<"no such scalar member", Exclude<KeysOfEach<Given>, Allowed>>;

/** Reads and writes the members of a guest struct, as the headers lay it out. */
export class Struct<H extends Headers, Name extends StructName<H>> {
  readonly size: number;

  constructor(
    private readonly name: Name,
    private readonly layout: StructLayout,
    private readonly memory: Memory,
  ) {
    this.size = layout.size;
  }

  field(member: Member<H, Name>): FieldLayout {
    return this.layoutOf(member);
  }

  addressOf(struct: number, member: Member<H, Name>): number {
    return struct + this.field(member).offset;
  }

  get(struct: number, member: ScalarMember<H, Name>): number {
    const field = this.field(member);
    const type = this.scalar(field, member);
    const value = this.memory.read(type, struct + field.offset);
    if (!field.bits) return value;
    const top = value << (32 - field.bits.shift - field.bits.width);
    return type.startsWith("i") ? top >> (32 - field.bits.width) : top >>> (32 - field.bits.width);
  }

  setMember(struct: number, member: ScalarMember<H, Name>, value: number): void {
    this.write(struct, member, value);
  }

  set<Given extends Values>(struct: number, members: Only<Given, ScalarMember<H, Name>>): void {
    for (const member in members) this.write(struct, member, members[member] ?? 0);
  }

  /** Clears the struct, then sets the members given. */
  initialise<Given extends Values>(struct: number, members: Only<Given, ScalarMember<H, Name>>): void {
    this.memory.fill(struct, 0, this.size);
    this.set<Given>(struct, members);
  }

  private write(struct: number, member: string, value: number): void {
    const field = this.layoutOf(member);
    const [type, address] = [this.scalar(field, member), struct + field.offset];
    if (field.bits) {
      const mask = (2 ** field.bits.width - 1) << field.bits.shift;
      value = (this.memory.read(type, address) & ~mask) | ((value << field.bits.shift) & mask);
    }
    this.memory.write(type, address, value);
  }

  private layoutOf(member: string): FieldLayout {
    const field = this.layout.fields[member];
    if (!field) throw new Error(`${this.name} has no member ${member}`);
    return field;
  }

  private scalar(field: FieldLayout, member: string): ScalarType {
    if (!field.type) throw new Error(`${this.name}.${member} is not a scalar`);
    return field.type;
  }
}

/** The structs and constants of a device's headers, so that handlers repeat no offset or value. */
export class Declarations<out H extends Headers> {
  constructor(
    private readonly abi: Abi,
    private readonly memory: Memory,
  ) {}

  struct<Name extends StructName<H>>(name: Name): Struct<H, Name> {
    const layout = this.abi.structs[name];
    if (!layout) throw new Error(`the headers have no struct ${name}`);
    return new Struct(name, layout, this.memory);
  }

  constant(name: ConstantName<H>): number {
    return this.dynamicConstant(name);
  }

  /** For a name that is known only at run time, and so cannot be checked any sooner. */
  dynamicConstant(name: string): number {
    const value = this.abi.constants[name];
    if (value === undefined) throw new Error(`the headers have no constant ${name}`);
    return value;
  }

  /** Several constants at once, by their names without the prefix. */
  constants<Prefix extends string, Name extends ConstantSuffix<H, Prefix>>(
    prefix: Prefix,
    names: readonly Name[],
  ): Record<Name, number> {
    const entries = names.map((name) => [name, this.dynamicConstant(prefix + name)]);
    return Object.fromEntries(entries) as Record<Name, number>;
  }
}
