import type { Syscalls } from "../../handlers.ts";
import type { GintHeaders } from "../../headers.generated.ts";
import { type Conversion, padNumber, signText } from "../../libc/format.ts";

/** An integer as a decimal fixed-point number, with the precision's count of places. */
const formatFixed: Conversion = (specification, values) => {
  const [value, places] = [values.int(), specification.precision ?? 0];
  const digits = String(Math.abs(value)).padStart(places + 1, "0");
  const text = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
  return padNumber(specification, signText(specification, value < 0), text);
};

/** The conversions that gint adds to `printf` from the start. Older versions of gint had `%j` in place of `%D`. */
export function initialConversions(): Map<string, Conversion> {
  return new Map([["j", formatFixed]]);
}

export function printfCalls(conversions: Map<string, Conversion>) {
  return {
    // Floating-point formats always work.
    __printf_enable_fp(): void {},
    __printf_enable_fixed: (): void => void conversions.set("D", formatFixed),
  } satisfies Syscalls<GintHeaders>;
}
