const MICROS_BY_UNIT: Readonly<Record<string, number>> = { us: 1, ms: 1e3, s: 1e6, min: 6e7 };

export const DURATION_FORMS = "a number with a unit, such as 250us, 500ms, 1.5s or 2min";

/** Microseconds, or undefined if the text is no duration. */
export function parseDuration(text: string): number | undefined {
  const match = /^(\d{1,15}(?:\.\d*)?|\.\d+) ?(us|ms|s|min)$/.exec(text.trim().toLowerCase());
  return match ? Math.round(Number(match[1]) * MICROS_BY_UNIT[match[2]]) : undefined;
}

export function formatDuration(micros: number): string {
  if (micros < 1e3) return `${Math.round(micros)} us`;
  return micros < 1e6 ? `${(micros / 1e3).toFixed(1)} ms` : `${(micros / 1e6).toFixed(2)} s`;
}
