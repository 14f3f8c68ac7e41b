/** The calculators that the fxSDK builds for. Each is the device `gint-PLATFORM`. */
export const PLATFORMS = ["fx", "cg", "cp"] as const;

export type Platform = (typeof PLATFORMS)[number];
