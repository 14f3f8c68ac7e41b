import type { BasicTypes } from "../../../types/basic-types.ts";
import type { Type } from "../../../types/type.ts";

const CONVERSION = /%[-+ #0-9.*hl]*[a-z%]/gi;

/** The type that each value after a `printf` format should have, where that is a number. */
export function formatTypes(units: readonly number[], { int, long, double }: BasicTypes): (Type | undefined)[] {
  const format = units.map((unit) => String.fromCharCode(unit)).join("");
  return (format.match(CONVERSION) ?? []).flatMap((conversion) => {
    if (conversion.endsWith("%")) return [];
    const widths = conversion
      .split("*")
      .slice(1)
      .map(() => int);
    if (/[efg]$/i.test(conversion)) return [...widths, double];
    return [...widths, /[diouxc]$/i.test(conversion) ? (conversion.includes("l") ? long : int) : undefined];
  });
}
