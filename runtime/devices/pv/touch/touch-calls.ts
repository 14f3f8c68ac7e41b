import type { Syscalls } from "../../../handlers.ts";
import type { PvHeaders } from "../../../headers.generated.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import type { Task, Tasks } from "../task.ts";
import type { TouchArea } from "./touch.ts";

export function touchCalls({ board, touch }: PocketViewer) {
  const { clock, memory, declarations } = board;
  let breakAreas: TouchArea[] = [];
  let breakSampleStart = 0;

  function startBreakSample(table: number, causes: number): void {
    const entry = declarations.struct("BK_SMPL_TCH");
    const addresses = causes & declarations.constant("IX_ESCBRK") ? [table, table + entry.size] : [];
    breakAreas = addresses.map((address) => {
      const [left, top, x2, y2] = (["x1", "y1", "x2", "y2"] as const).map((member) => entry.get(address, member));
      const obj = declarations.constant("OBJ_SYS_ESCTCH");
      return { bounds: { left, top, right: x2 + 1, bottom: y2 + 1 }, act: touch.ACT.MAKE, obj, ext: 0 };
    });
    breakSampleStart = clock.micros;
  }

  return {
    LibTchInit: (): void => touch.abandonStroke(),
    LibRepOff: (): void => touch.stopRepeating(),
    LibTchStackClr: (): void => touch.clearStack(),
    LibTchStackPush: (table: number): boolean => touch.push(table),
    LibTchStackPop: (): number => touch.pop(),
    LibSKeyIsCd: (table: number, object: number): boolean => touch.readTable(table).some(({ obj }) => obj === object),

    LibBkSampleInit: (table: number): void => startBreakSample(table, declarations.constant("IX_ESCBRK")),
    LibBkSampleInitSub: startBreakSample,
    LibBkSampleCheck(secondPassed: number): boolean {
      memory.write("u8", secondPassed, Number(clock.micros - breakSampleStart >= 1e6));
      return touch.scan(breakAreas) !== undefined;
    },
  } satisfies Syscalls<PvHeaders>;
}

export function touchTasks({ touch }: PocketViewer) {
  return {
    *LibTchWait(status: number): Task {
      touch.report(status, yield* touch.wait(touch.stackedAreas()));
    },
    *LibTchHardIcon(status: number): Task {
      yield* touch.serveHardIcon(touch.readStatus(status).obj);
    },
  } satisfies Tasks;
}
