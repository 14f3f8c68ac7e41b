/**
 * What a device's headers declare, as types. `npm run build` writes one for each device to `headers.generated.ts`, from
 * the `Abi` of its library. This one declares nothing, which suits code that relies on no header.
 */
export interface Headers {
  /** The type of each syscall's handler. */
  readonly syscalls: object;
  /** Each struct's members. */
  readonly structs: object;
  /** The same without the members that are arrays or structs. */
  readonly scalars: object;
  readonly constants: object;
}

export type StructName<H extends Headers> = keyof H["structs"] & keyof H["scalars"] & string;

export type ConstantName<H extends Headers> = keyof H["constants"] & string;

type WithoutPrefix<Name, Prefix extends string> = Name extends `${Prefix}${infer Rest}` ? Rest : never;

/** What can follow `Prefix` in the name of a constant. */
export type ConstantSuffix<H extends Headers, Prefix extends string> = WithoutPrefix<ConstantName<H>, Prefix>;
