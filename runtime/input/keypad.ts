export interface Key {
  /** The device's own name without its prefix, in upper case. */
  readonly name: string;
  /** Whatever number suits the device. */
  readonly code: number;
  readonly aliases?: readonly string[];
  /** What the player prints on it, if not its name. */
  readonly label?: string;
}

/** The keys in rows, from the top left, about as they lie on the device. */
export type Keypad = readonly (readonly Key[])[];

export function findKey(keypad: Keypad, name: string): Key | undefined {
  const wanted = name.toUpperCase();
  return keypad.flat().find((key) => key.name === wanted || key.aliases?.includes(wanted));
}

export function keyNames(keypad: Keypad): string[] {
  return keypad.flat().map((key) => key.name);
}
