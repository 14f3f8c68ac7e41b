// This folder holds gint's data formats, which both sides need: project/ encodes assets in them, and the drawing calls
// decode them. So nothing here depends on a board. This file lists the pixel formats of images, by gint's numbers.

export interface MonoProfile {
  readonly name: string;
  /** It has a light and a dark layer, and not one black one. */
  readonly gray: boolean;
  /** Its first layer tells which pixels are opaque. */
  readonly alpha: boolean;
}

/** By their numbers. */
export const MONO_PROFILES: readonly MonoProfile[] = [
  { name: "mono", gray: false, alpha: false },
  { name: "mono_alpha", gray: false, alpha: true },
  { name: "gray", gray: true, alpha: false },
  { name: "gray_alpha", gray: true, alpha: true },
];

export interface ColourFormat {
  readonly name: string;
  /** Bits in a pixel. */
  readonly depth: 16 | 8 | 4;
  /** The value of a transparent pixel, signed for a depth of 8. */
  readonly alpha: number | undefined;
}

/** By their numbers. */
export const COLOUR_FORMATS: readonly (ColourFormat | undefined)[] = [
  { name: "rgb565", depth: 16, alpha: undefined },
  { name: "rgb565a", depth: 16, alpha: 1 },
  undefined,
  { name: "p4_rgb565a", depth: 4, alpha: 0 },
  { name: "p8_rgb565", depth: 8, alpha: undefined },
  { name: "p8_rgb565a", depth: 8, alpha: -128 },
  { name: "p4_rgb565", depth: 4, alpha: undefined },
];
