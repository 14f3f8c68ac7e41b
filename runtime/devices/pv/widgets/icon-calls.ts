import { corners, INVERT, type Rectangle } from "../../../display/surface.ts";
import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import { putBitmap, readBitmap, shaded, writeBitmap } from "../drawing/bitmaps.ts";
import type { Snapshot } from "../drawing/display.ts";
import { faceOf, inset } from "../drawing/shapes.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { romPicture } from "./pictures.ts";

/** The `kind` of an icon that has no frame and shadow. */
const PLAIN_KIND = 3;

interface Icon {
  readonly bounds: Rectangle;
  /** What a press inverts. */
  readonly face: Rectangle;
  /** The addresses of its bitmaps, or 0. */
  readonly normal: number;
  readonly reversed: number;
}

/** ROM pictures, and icons that show their press. The device sinks a pressed button; here its face is inverted. */
export function iconCalls({ board, display, touch }: PocketViewer) {
  const { memory, declarations } = board;
  const { ACT } = touch;
  const layout = declarations.struct("T_ICON");
  const { FALSE, TRUE, HALF } = declarations.constants("", ["FALSE", "TRUE", "HALF"]);
  /** How each pressed icon without a bitmap looked once it was inverted, by its place. */
  const pressed = new Map<string, Snapshot>();
  let repeated = false;

  const faceFor = (bounds: Rectangle, kind: number): Rectangle => (kind === PLAIN_KIND ? bounds : faceOf(bounds));

  function readIcon(address: number, face = faceFor): Icon {
    const { bounds } = touch.readArea(layout.get(address, "tch"));
    const [normal, reversed, kind] = (["ngp", "rgp", "kind"] as const).map((member) => layout.get(address, member));
    return { bounds, face: face(bounds, kind), normal, reversed };
  }

  function put({ bounds }: Icon, bitmap: number): void {
    putBitmap(display, readBitmap(memory, bitmap), bounds.left, bounds.top);
  }

  /** Inverts a face, unless it is in that state already. A face that the add-in has redrawn counts as released. */
  function setPressed(face: Rectangle, down: boolean): void {
    const place = Object.values(face).join();
    const before = pressed.get(place)?.pixels.view.data;
    const isDown =
      before !== undefined && display.snapshot(face).pixels.view.data.every((byte, i) => byte === before[i]);
    if (down !== isDown) display.fill(face, INVERT);
    if (down) pressed.set(place, display.snapshot(face));
    else pressed.delete(place);
  }

  function print(icon: Icon, down: boolean): void {
    if (down && icon.reversed) put(icon, icon.reversed);
    else {
      if (icon.normal) put(icon, icon.normal);
      setPressed(icon.face, down);
    }
  }

  function click(icon: Icon, status: number): number {
    const { act } = touch.readStatus(status);
    if (act & (ACT.MAKE | ACT.MOVE_IN | ACT.MOVE_OUT | ACT.BREAK_IN)) {
      print(icon, (act & (ACT.MAKE | ACT.MOVE_IN)) !== 0);
      display.show(icon.bounds);
    }
    return act === ACT.BREAK_IN ? TRUE : FALSE;
  }

  function showKey(bounds: Rectangle, down: boolean): void {
    setPressed(inset(bounds, 1), down);
    display.show(bounds);
  }

  function invertBitmap(from: number, to: number, kind: number): void {
    const bitmap = readBitmap(memory, from);
    bitmap.fill(faceFor(bitmap.bounds, kind), INVERT);
    writeBitmap(memory, to, bitmap);
  }

  return {
    LibPutFarData(x: number, y: number, number: number): void {
      const picture = romPicture(number);
      if (picture) putBitmap(display, picture, x, y);
      else board.warn(`LibPutFarData: there is no stand-in for picture ${number}`);
    },
    LibIconPrint: (icon: number): void => print(readIcon(icon), false),
    LibIconPrintR: (icon: number): void => print(readIcon(icon), true),
    LibIconPrintM(address: number): void {
      const { normal, bounds } = readIcon(address);
      if (normal) putBitmap(display, shaded(readBitmap(memory, normal)), bounds.left, bounds.top);
    },
    LibIconClick: (icon: number, status: number): number => click(readIcon(icon), status),
    LibIconClick2: (icon: number, status: number): number =>
      click(
        readIcon(icon, (bounds) => bounds),
        status,
      ),
    LibBlockIconClick(icon: number, status: number): number {
      const { act } = touch.readStatus(status);
      if (act === ACT.MAKE || act === ACT.REPEAT) repeated = act === ACT.REPEAT;
      const result = click(readIcon(icon), status);
      if (act === ACT.REPEAT) return HALF;
      return repeated ? FALSE : result;
    },
    LibIconMoveDown: invertBitmap,
    LibIconMoveUp: invertBitmap,
    LibSKeyRev(table: number, object: number, down: number): void {
      const key = touch.readTable(table).find(({ obj }) => obj === object);
      if (key) showKey(key.bounds, down !== 0);
    },
    LibSKeyRevSub: (x1: number, y1: number, x2: number, y2: number, change: number): void =>
      showKey(corners(x1, y1, x2, y2), change === declarations.constant("IB_GDS_KEYREV")),
  } satisfies Syscalls<PvHeaders>;
}
