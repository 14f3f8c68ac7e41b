import { MONO_PROFILES } from "../../runtime/devices/gint/formats/images.ts";
import type { Conversion, Structure } from "./asset.ts";
import { BLACK, Sheet, TRANSPARENT, WHITE } from "./sheet.ts";

const LARGEST_SIDE = 4095;

export function convertMonoImage(conversion: Conversion): Structure {
  const sheet = Sheet.of(conversion);
  const { width, height } = sheet;
  if (Math.max(width, height) > LARGEST_SIDE) conversion.fail(`a side may have at most ${LARGEST_SIDE} pixels`);
  const levels = sheet.map((x, y) => sheet.level(x, y));
  const [hasGray, hasAlpha] = [levels.some((level) => level > WHITE && level < BLACK), levels.includes(TRANSPARENT)];

  const wanted = conversion.parameters.get("profile");
  const profile =
    MONO_PROFILES.find(({ name, gray, alpha }) =>
      wanted ? name === wanted : gray === hasGray && alpha === hasAlpha,
    ) ??
    conversion.fail(
      `a mono screen has no profile '${wanted}'; it has ${MONO_PROFILES.map(({ name }) => name).join(", ")}`,
    );
  if (hasGray && !profile.gray) conversion.fail(`it has gray pixels, which the profile ${wanted} cannot hold`);
  if (hasAlpha && !profile.alpha) conversion.fail(`it has transparent pixels, which the profile ${wanted} cannot hold`);

  // A gray level's two bits go to the light and the dark bit plane, and black sets both.
  const layers = Number(profile.alpha) + (profile.gray ? 2 : 1);
  const columns = (width + 31) >> 5;
  const data = new Uint8Array(4 * layers * columns * height);
  levels.forEach((level, index) => {
    const [x, y] = [index % width, Math.floor(index / width)];
    const bits = level === TRANSPARENT ? 0 : profile.alpha ? (level << 1) | 1 : level;
    for (let layer = 0; layer < layers; layer++)
      data[4 * ((y * columns + (x >> 5)) * layers + layer) + ((x >> 3) & 3)] |= ((bits >> layer) & 1) << (~x & 7);
  });
  return {
    type: "bopti_image_t",
    members: { gray: Number(profile.gray), profile: MONO_PROFILES.indexOf(profile), width, height, data },
  };
}
