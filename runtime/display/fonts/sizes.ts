import { strokeFont } from "./stroke-font.ts";

const FIVE_COLUMNS = [0, 1, 2, 3, 4];

/** Fixed cells, named by their width and height with the spacing included. */
export const FONT_6X12 = strokeFont({
  height: 12,
  width: 5,
  spacing: 1,
  pen: 1,
  radius: 1,
  columns: FIVE_COLUMNS,
  rows: [2, 3, 4, 5, 6, 7, 8, 9, 10],
});

export const FONT_12X24 = strokeFont({
  height: 24,
  width: 11,
  spacing: 1,
  pen: 2,
  radius: 4,
  columns: [1, 3, 5, 7, 9],
  rows: [2, 4, 7, 9, 12, 14, 17, 19, 21],
});

export const FONT_18X24 = strokeFont({
  height: 24,
  width: 17,
  spacing: 1,
  pen: 3,
  radius: 5,
  columns: [1, 4, 7, 10, 13],
  rows: [1, 3, 6, 9, 11, 14, 17, 19, 21],
});

/** Proportional, named by their height. */
export const FONT_18 = strokeFont({
  height: 18,
  width: 5,
  spacing: 2,
  proportional: true,
  pen: 2,
  radius: 3,
  columns: [0, 1, 3, 5, 6],
  broadColumns: [0, 2, 4, 6, 8],
  rows: [1, 3, 4, 6, 8, 10, 12, 14, 16],
});

export const FONT_10 = strokeFont({
  height: 10,
  width: 3,
  spacing: 1,
  proportional: true,
  pen: 1,
  radius: 1,
  columns: FIVE_COLUMNS,
  rows: [1, 2, 3, 4, 5, 6, 7, 8, 9],
});
