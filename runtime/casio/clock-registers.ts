import type { Board } from "../board.ts";
import { mapRegisterFile } from "./registers.ts";

/** The clock pulse generator, with the module-stop registers at 0x30. */
const CPG = { start: 0xa4150000, size: 0x100 };
/** The bus state controller, whose wait states add-ins set along with the clock. */
const BSC = { start: 0xfec10000, size: 0x100 };
const FRQCR = 0x00;
const FLLFRQ = 0x50;
const KICK = 0x80000000;
/** The FLL multiplies 32,768 Hz by 900 and halves it. */
const FLL_SETTING = 0x4000 + 900;
const FLL_HERTZ = 32768 * 450;
const PLL = 16;

/** The field that divides the PLL's output down to a frequency. */
function dividerField(hertz: number): number {
  return Math.max(0, Math.round(Math.log2((FLL_HERTZ * PLL) / hertz)) - 1);
}

/** The processor's speed under a value of FRQCR, in units of the FLL's. */
function speedOf(frqcr: number): number {
  return (((frqcr >>> 24) & 0x3f) + 1) / 2 ** (((frqcr >>> 20) & 0xf) + 1);
}

/**
 * Maps the clock, module-stop and bus registers. Writing FRQCR with its KICK bit set changes the processor's speed. The
 * others only keep their values: a stopped module goes on working, and the peripheral clock stays as it was.
 */
export function mapClockRegisters(board: Board): void {
  const { clock } = board;
  const hertz = clock.frequency;
  const [cpu, bus, peripheral] = [hertz, hertz / 2, hertz / 4].map(dividerField);
  const initial = ((PLL - 1) << 24) | (cpu << 20) | (bus << 12) | (bus << 8) | (1 << 4) | peripheral;
  const file = mapRegisterFile(board, CPG, {
    written(): void {
      const frqcr = file.getUint32(FRQCR);
      if (!(frqcr & KICK)) return;
      file.setUint32(FRQCR, frqcr & ~KICK);
      clock.frequency = (hertz * speedOf(frqcr)) / speedOf(initial);
    },
  });
  file.setUint32(FRQCR, initial);
  file.setUint32(FLLFRQ, FLL_SETTING);
  mapRegisterFile(board, BSC);
}
