/** Red, green and blue of an RGB565 colour, each scaled to six bits so that they weigh the same. */
const CHANNELS: readonly ((colour: number) => number)[] = [
  (colour) => (colour >> 10) & 62,
  (colour) => (colour >> 5) & 63,
  (colour) => (colour << 1) & 62,
];

/** Some of a picture's colours, which will share one entry. */
interface Box {
  readonly colours: readonly number[];
  readonly mean: readonly number[];
  /** For each channel, the squared error of showing them all as the mean. */
  readonly errors: readonly number[];
}

function makeBox(colours: readonly number[], counts: ReadonlyMap<number, number>): Box {
  const total = (value: (colour: number) => number): number =>
    colours.reduce((sum, colour) => sum + value(colour) * (counts.get(colour) ?? 0), 0);
  const mean = CHANNELS.map((channel) => total(channel) / total(() => 1));
  const errors = CHANNELS.map((channel, index) => total((colour) => (channel(colour) - mean[index]) ** 2));
  return { colours, mean, errors };
}

function nearest(palette: readonly number[], colour: number): number {
  const [red, green, blue] = CHANNELS;
  const distances = palette.map(
    (entry) =>
      (red(entry) - red(colour)) ** 2 + (green(entry) - green(colour)) ** 2 + (blue(entry) - blue(colour)) ** 2,
  );
  return distances.indexOf(Math.min(...distances));
}

/** Like median cut, but splits the box with the largest error at its mean. There must be over `size` colours. */
function quantise(counts: ReadonlyMap<number, number>, size: number): number[] {
  const boxes = [makeBox([...counts.keys()], counts)];
  while (boxes.length < size) {
    const worst = boxes.map(({ errors }) => Math.max(...errors));
    const [{ colours, mean, errors }] = boxes.splice(worst.indexOf(Math.max(...worst)), 1);
    const axis = errors.indexOf(Math.max(...errors));
    for (const side of [true, false]) {
      const half = colours.filter((colour) => CHANNELS[axis](colour) <= mean[axis] === side);
      boxes.push(makeBox(half, counts));
    }
  }
  return boxes.map(({ mean: [r, g, b] }) => (Math.round(r / 2) << 11) | (Math.round(g) << 5) | Math.round(b / 2));
}

/** At most `size` RGB565 colours for some pixels, and each colour's entry. If they all fit, none is changed. */
export function makePalette(pixels: Int32Array, size: number): { palette: number[]; entries: Map<number, number> } {
  const counts = new Map<number, number>();
  for (const colour of pixels) counts.set(colour, (counts.get(colour) ?? 0) + 1);
  const palette = counts.size <= size ? [...counts.keys()] : quantise(counts, size);
  const entries = new Map<number, number>();
  for (const colour of counts.keys()) {
    const exact = palette.indexOf(colour);
    entries.set(colour, exact >= 0 ? exact : nearest(palette, colour));
  }
  return { palette, entries };
}
