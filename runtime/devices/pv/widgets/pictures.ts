// Stand-ins for the pictures in ROM. Each has the size of its original, and a button bar is divided at the same places,
// because add-ins lay their touch areas and captions over them. What is only decoration gets a dotted outline.

import { hasInk } from "../../../display/font.ts";
import { BLACK, MonoSurface } from "../../../display/mono-surface.ts";
import { type Rectangle, rectangle } from "../../../display/surface.ts";
import { dottedOutline, drawFrame, drawRaised, faceOf, inset } from "../drawing/shapes.ts";
import { LABEL } from "../drawing/typefaces.ts";
import { drawKeys, drawLabel, keyGrid } from "./keys.ts";

type Drawing = (surface: MonoSurface, area: Rectangle) => void;

const field: Drawing = (surface, area) => drawFrame(surface, area);

const dialog: Drawing = (surface, area) => {
  drawFrame(surface, area);
  surface.outline(inset(area, 2), BLACK);
};

function sign(label: string): Drawing {
  return (surface, area) => drawLabel(surface, label, area);
}

/** A sign at twice its size, in a frame. */
function badge(label: string): Drawing {
  return (surface, area) => {
    drawRaised(surface, area);
    const glyph = LABEL.glyph(label.charCodeAt(0));
    if (!glyph) return;
    const left = ((surface.width - 1) >> 1) - glyph.width;
    for (let y = 0; y < glyph.height; y++)
      for (let x = 0; x < glyph.width; x++)
        if (hasInk(glyph, x, y)) surface.fill(rectangle(left + 2 * x, 4 + 2 * y, 2, 2), BLACK);
  };
}

/** Buttons side by side. The numbers are the x of the lines between them, and the strings are their labels. */
function bar(...parts: (number | string)[]): Drawing {
  return (surface, area) => {
    drawRaised(surface, area);
    let face = faceOf(area);
    for (const [index, part] of parts.entries()) {
      if (typeof part === "string") {
        const divider = parts[index + 1];
        drawLabel(surface, part, typeof divider === "number" ? { ...face, right: divider } : face);
      } else {
        surface.fill({ ...area, left: part, right: part + 1 }, BLACK);
        face = { ...face, left: part + 1 };
      }
    }
  };
}

/** Rows of keys, with spaces between their labels. */
function grid(...rows: string[]): Drawing {
  const labels = (): string[][] => rows.map((row) => row.split(" "));
  return (surface, area) => drawKeys(surface, keyGrid(area, labels()));
}

/** A triangle that fills the picture. */
function arrow(direction: "up" | "down" | "left" | "right"): Drawing {
  return (surface) => {
    const vertical = direction === "up" || direction === "down";
    const [length, base] = vertical ? [surface.height, surface.width] : [surface.width, surface.height];
    for (let step = 0; step < length; step++) {
      const margin = Math.floor((step * (base - 1)) / (2 * (length - 1)));
      const along = direction === "down" || direction === "right" ? step : length - 1 - step;
      const span = base - 2 * margin;
      surface.fill(vertical ? rectangle(margin, along, span, 1) : rectangle(along, margin, 1, span), BLACK);
    }
  };
}

function run(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

/** Width, height, drawing, and the numbers of the pictures. */
const PICTURES: readonly (readonly [number, number, Drawing, ...number[]])[] = [
  [30, 12, drawRaised, 27, 44, 80, 105, 131, 132],
  [30, 16, drawRaised, 113, 114],
  [109, 12, drawRaised, 47, 83, 144],
  [128, 128, drawRaised, 106],
  [20, 12, field, 136],
  [41, 12, field, 138],
  [56, 12, field, 139],
  [64, 12, field, 135],
  [104, 15, field, 14],
  [110, 30, field, 1],
  [128, 48, field, 134],
  [156, 35, field, 237],
  [128, 50, dialog, 107],
  [128, 62, dialog, 108],
  [128, 76, dialog, 109],
  [57, 12, bar(27), 8],
  [114, 12, bar(28, "◀", 47, "▫", 64, "▶", 83), 15],
  [114, 12, bar(28, "⏪", 47, "▫", 64, "⏩", 83), 82, 143],
  [105, 12, bar(93, "▼"), 79],
  [114, 12, bar(28, 83), 88],
  [58, 12, bar("▦", 28), 93],
  [105, 12, bar(20, 41, 62, 83, "↩"), 97],
  [85, 12, bar(28, 56), 149],
  [86, 12, bar(28, 56), 110],
  [114, 12, bar(28, "⏫", 41, "⏬", 54, 83), 116, 145],
  [114, 12, bar(17, "⏪", 36, "▫", 55, "⏩", 74, 93, "✎"), 117],
  [114, 12, bar(28, "⏬", 56, "◷", 70, "▦", 85), 118],
  [114, 12, bar(28, "⏫", 56, "◷", 70, "▦", 85), 124],
  [114, 12, bar(55, "⏪", 69, "⏩", 83), 129],
  [114, 12, bar(55, "◀", 69, "▶", 83), 130],
  [57, 12, bar("◷", 14, "▦", 28), 133],
  [114, 12, bar("1", 18, "2", 37, "3", 56, "*", 75, "⏫", 88, "⏬", 101, "×"), 162],
  [86, 12, bar("List", 28, "⏫", 56, "⏬"), 163],
  [82, 12, bar(32, "↩", 51), 165],
  [114, 12, bar(28, 54, "▦", 83), 172],
  [114, 12, bar(28, "✎", 56, "↩", 84), 270],
  [23, 12, bar("Σ"), 50],
  [29, 12, bar("✎"), 51],
  [18, 12, bar("1"), 86],
  [20, 12, bar("1"), 92],
  [18, 12, bar("2"), 85],
  [20, 12, bar("2"), 94],
  [20, 12, bar("3"), 95],
  [12, 12, bar("×"), 22],
  [12, 12, bar("▼"), 115],
  [12, 11, bar("◀"), 231, 232],
  [58, 71, grid("7 8 9", "4 5 6", "1 2 3", "0 ◀ ▶", "DEL NEXT"), 181],
  [86, 32, grid("1 2 3 4 5 6", "7 8 9 10 11 12"), 137],
  [52, 8, grid("A B C"), 120],
  [128, 10, grid("* ☐ ☑ A B C"), 91],
  [24, 24, badge("✕"), 10],
  [16, 24, badge("!"), 263],
  [24, 24, badge("!"), 11],
  [24, 24, badge("⌛"), 24],
  [24, 24, badge("⇄"), 25],
  [24, 24, badge("♺"), 28],
  [24, 24, badge("✓"), 46],
  [24, 24, badge("→"), 55],
  [8, 8, sign("◉"), 12, 43, 216],
  [8, 8, sign("○"), 13, 42, 217],
  [9, 7, sign("☐"), 90],
  [9, 8, sign("☐"), 16],
  [9, 7, sign("☑"), 89],
  [9, 8, sign("☑"), 9, 17],
  [10, 7, sign("☑"), 180],
  [11, 8, sign("☑"), 311],
  [10, 8, sign("◷"), 5],
  [11, 8, sign("◷"), 307],
  [7, 7, sign("⍾"), 176],
  [11, 8, sign("⍾"), 308],
  [11, 11, sign("⍾"), 6],
  [28, 13, sign("⍾"), 125, 175],
  [33, 14, sign("⍾"), 127],
  [11, 7, sign("✎"), 7, 206, 236],
  [11, 8, sign("✎"), 286],
  [12, 11, sign("✎"), 30],
  [11, 8, sign("★"), 41, 280],
  [12, 11, sign("⌕"), 96],
  [12, 12, sign("⌕"), 49, 148, 250],
  [8, 8, sign("Σ"), 146],
  [11, 8, sign("Σ"), 301],
  [19, 19, sign("+"), 3, 4],
  [7, 7, sign("⏬"), 244],
  [7, 8, sign("⏬"), 183, 184],
  [7, 8, sign("⏫"), 256, 257],
  [5, 3, arrow("down"), 166],
  [5, 6, arrow("down"), 185],
  [7, 4, arrow("down"), 186],
  [9, 5, arrow("down"), 173, 187],
  [5, 6, arrow("up"), 258],
  [7, 4, arrow("up"), 259],
  [9, 5, arrow("up"), 174, 260],
  [3, 5, arrow("left"), 199, 200],
  [5, 5, arrow("left"), 197, 198],
  [6, 5, arrow("left"), 210, 211],
  [9, 5, arrow("left"), 123, 195],
  [3, 5, arrow("right"), 214, 215],
  [5, 5, arrow("right"), 212, 213],
  [6, 5, arrow("right"), 207, 208],
  [9, 5, arrow("right"), 122, 194],
  [2, 14, dottedOutline, 0, 21],
  [3, 7, dottedOutline, 52],
  [3, 9, dottedOutline, 196],
  [5, 5, dottedOutline, 178, 209],
  [5, 6, dottedOutline, 219, 221, 223],
  [6, 7, dottedOutline, 222, 224],
  [7, 7, dottedOutline, 220],
  [8, 5, dottedOutline, 74, 262],
  [9, 7, dottedOutline, 179],
  [9, 8, dottedOutline, 48],
  [
    10,
    5,
    dottedOutline,
    ...run(188, 192),
    ...run(201, 205),
    233,
    234,
    235,
    ...run(239, 243),
    ...run(245, 249),
    ...run(251, 255),
    ...run(264, 268),
  ],
  [10, 7, dottedOutline, 119, 121, 147, 218, 238, 261],
  [10, 8, dottedOutline, 285],
  [11, 7, dottedOutline, 26, 40, 53, 54, 87, 140, 141, 142, ...run(225, 230), 281],
  [
    11,
    8,
    dottedOutline,
    ...run(36, 39),
    ...run(98, 101),
    103,
    104,
    ...run(274, 279),
    282,
    283,
    284,
    ...run(287, 300),
    ...run(302, 306),
    309,
    310,
    ...run(312, 316),
  ],
  [11, 11, dottedOutline, 71, 73],
  [12, 10, dottedOutline, 78],
  [12, 12, dottedOutline, 23, 29],
  [13, 12, dottedOutline, 164],
  [14, 9, dottedOutline, 75, 269],
  [14, 12, dottedOutline, 182],
  [15, 9, dottedOutline, 102],
  [17, 5, dottedOutline, 193],
  [19, 9, dottedOutline, ...run(150, 153), 159],
  [20, 9, dottedOutline, ...run(154, 158), 160, 161],
  [21, 13, dottedOutline, 35, 81],
  [27, 20, dottedOutline, ...run(318, 337), 340],
  [45, 28, dottedOutline, 338, 339],
  [49, 5, dottedOutline, 177],
  [116, 7, dottedOutline, 126, 128],
  [117, 47, dottedOutline, 2],
  [124, 148, dottedOutline, 76, 77],
  [128, 13, dottedOutline, 18, 19],
  [128, 128, dottedOutline, 72, 111, 112],
  [160, 11, dottedOutline, 20, 84],
  [160, 55, dottedOutline, 317],
  [160, 72, dottedOutline, ...run(31, 34), 56, 61, ...run(66, 70)],
  [160, 160, dottedOutline, 168, 271],
];

/** Undefined if the ROM has no such picture. */
export function romPicture(number: number): MonoSurface | undefined {
  const entry = PICTURES.find((candidate) => candidate.includes(number, 3));
  if (!entry) return undefined;
  const [width, height, draw] = entry;
  const picture = MonoSurface.create(width, height);
  draw(picture, picture.bounds);
  return picture;
}
