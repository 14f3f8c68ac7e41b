declare module "gifenc" {
  export type Palette = number[][];

  export interface FrameOptions {
    palette: Palette;
    first: boolean;
    /** Only the first frame's counts. */
    repeat: number;
    /** In milliseconds. */
    delay: number;
    transparent: boolean;
    transparentIndex: number;
    dispose: number;
  }

  export interface Encoder {
    writeHeader(): void;
    writeFrame(indexes: Uint8Array, width: number, height: number, options: FrameOptions): void;
    finish(): void;
    /** Forgets the bytes so far. */
    reset(): void;
    bytesView(): Uint8Array;
  }

  export function GIFEncoder(options: { auto: boolean }): Encoder;
}
