// The system's settings screens, as plain lists and messages.

import type { PvHeaders } from "../../../headers.generated.ts";
import type { ConstantName } from "../../../headers.ts";
import { BLOCK_SIZE, TOTAL_BLOCKS } from "../flash/records.ts";
import type { PocketViewer } from "../pocket-viewer.ts";
import { formatDate, formatTime } from "../system/dates.ts";
import { LAYOUTS } from "../system/system.ts";
import type { Task, Tasks } from "../task.ts";
import { ask } from "./dialogs.ts";
import { selectFrom } from "./lists.ts";
import { MESSAGE, romMessage } from "./messages.ts";

/** The messages that name the languages, in the order of `LANGUAGES`. */
const LANGUAGE_NAMES = [71, 69, 70, 72, 73];
const TIME_STEPS = { Day: 86_400_000, Hour: 3_600_000, Minute: 60_000 };

type Action = readonly [label: string, act: () => unknown];

export function systemScreenTasks(device: PocketViewer) {
  const { board, records, system } = device;
  const { calendar, declarations } = board;

  /** Offers actions again and again, until Done is chosen or the list is cancelled. */
  function* adjust(screen: () => { title: string; actions: readonly Action[] }): Task {
    for (let chosen: number | undefined = 0; ; ) {
      const { title, actions } = screen();
      chosen = yield* selectFrom(device, { title, items: [...actions.map(([label]) => label), "Done"] }, chosen);
      if (chosen === undefined || chosen === actions.length) return;
      actions[chosen][1]();
    }
  }

  function sound(): Task {
    const toggle = (label: string, name: ConstantName<PvHeaders>): Action => {
      const bit = declarations.constant(name);
      return [`${label}: ${system.sounds & bit ? "on" : "off"}`, () => (system.sounds ^= bit)];
    };
    return adjust(() => ({
      title: "Sound",
      actions: [
        toggle("Schedule alarm", "IX_DATA_ALM"),
        toggle("Daily alarm", "IX_DAYLY_ALM"),
        toggle("Key tone", "IX_KEY_SOUND"),
      ],
    }));
  }

  function contrast(): Task {
    const actions: Action[] = [
      ["Lighter", () => system.stepContrast(-1)],
      ["Darker", () => system.stepContrast(1)],
    ];
    return adjust(() => ({ title: `Contrast ${system.contrast}`, actions }));
  }

  function capacity(): Task<boolean> {
    const kilobytes = (blocks: number): number => Math.floor((blocks * BLOCK_SIZE) / 1024);
    return ask(device, `${kilobytes(records.freeBlocks)} KB are free\rof ${kilobytes(TOTAL_BLOCKS)} KB.`);
  }

  const alignPanel = (): Task<boolean> => ask(device, "The panel needs no\ralignment.");

  return {
    LibFuncSound: sound,
    LibFuncContrast: contrast,
    LibFuncCapa: capacity,
    LibFuncDigitizer: alignPanel,
    LibFuncMemoryManagement: (): Task<boolean> => ask(device, "Memory needs no\rtidying."),
    LibFuncDateTime(): Task {
      const actions = Object.entries(TIME_STEPS).flatMap(([unit, step]): Action[] => [
        [`${unit} +`, () => (calendar.now += step)],
        [`${unit} -`, () => (calendar.now -= step)],
      ]);
      return adjust(() => ({ title: `${formatDate(calendar.date)} ${formatTime(calendar.date)}`, actions }));
    },
    *LibFuncFormat(): Task {
      system.layout =
        (yield* selectFrom(device, { title: "Keyboard", items: LAYOUTS }, system.layout)) ?? system.layout;
    },
    *LibFuncLang(): Task<boolean> {
      const old = system.language;
      const chosen =
        (yield* selectFrom(device, { title: "Language", items: LANGUAGE_NAMES.map(romMessage) }, old)) ?? old;
      if (chosen !== old) system.language = chosen;
      return chosen !== old;
    },
    *LibEditPullDown(): Task {
      const items = [MESSAGE.sound, MESSAGE.capacity, MESSAGE.contrast, MESSAGE.alignPanel].map(romMessage);
      const chosen = yield* selectFrom(device, { title: "System", items });
      if (chosen !== undefined) yield* [sound, capacity, contrast, alignPanel][chosen]();
    },
  } satisfies Tasks;
}
