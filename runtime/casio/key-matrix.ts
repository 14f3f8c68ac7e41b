import type { Board } from "../board.ts";
import { mapRegisterFile } from "./registers.ts";

export interface MatrixPosition {
  readonly row: number;
  readonly bit: number;
}

/** Six words of keys, then the scanner's controls, which add-ins copy along with them. */
export const KEY_SCANNER = { start: 0xa44b0000, size: 0x20 };
const KEY_WORDS = 6;

/**
 * Maps the key scanner. Each 16-bit word holds two rows, the odd one in its high byte, and 1 is down. `onRead` is told
 * when the add-in may have seen a key that is down.
 */
export function mapKeyMatrix(board: Board, positionOf: (code: number) => MatrixPosition, onRead?: () => void): void {
  const { input } = board;
  let isStale = false;
  const markStale = (): void => {
    isStale = true;
  };
  input.listen(markStale);
  const file = mapRegisterFile(board, KEY_SCANNER, {
    refresh(): void {
      input.look();
      if (input.keysDown.size > 0) onRead?.();
      if (!isStale) return;
      isStale = false;
      for (let word = 0; word < KEY_WORDS; word++) file.setUint16(2 * word, 0);
      for (const code of input.keysDown) {
        const { row, bit } = positionOf(code);
        file.setUint8(row ^ 1, file.getUint8(row ^ 1) | (1 << bit));
      }
    },
    freshUntil: (): number => (input.watcher?.awaitsLook ? 0 : Infinity),
    written: markStale,
  });
}
