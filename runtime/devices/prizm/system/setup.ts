/** The values of the setting that holds the modifier keys. `LOCK` goes with either case of ALPHA. */
export const MODIFIER = { none: 0, shift: 0x01, alpha: 0x04, lowerAlpha: 0x08, lock: 0x80 };

const MODIFIER_SETTING = 0x14;

/** The OS's numbered settings, which last for one run. */
export class Setup {
  readonly values = new Uint8Array(256);

  get modifier(): number {
    return this.values[MODIFIER_SETTING];
  }

  set modifier(value: number) {
    this.values[MODIFIER_SETTING] = value;
  }
}
