import type { Board } from "../../board.ts";
import { addConversion, type Conversion, padNumber, signText } from "../../libc/format.ts";
import type { Syscalls } from "../../syscalls.ts";

/** An integer as a decimal fixed-point number, with the precision's count of places. */
const formatFixed: Conversion = (specification, values) => {
  const [value, places] = [values.int(), specification.precision ?? 0];
  const digits = String(Math.abs(value)).padStart(places + 1, "0");
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return padNumber(specification, signText(specification, value < 0), text);
};

/** The conversions that gint adds to `printf`. */
export function printfCalls(board: Board): Syscalls {
  // Older versions of gint had this in place of %D.
  addConversion(board, "j", formatFixed);
  return {
    // Floating-point formats always work.
    __printf_enable_fp(): void {},
    __printf_enable_fixed: (): void => addConversion(board, "D", formatFixed),
  };
}
