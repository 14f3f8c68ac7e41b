import type { Alarm } from "../../../vm/clock.ts";
import type { Board } from "../../board.ts";
import { KEY_SCANNER, mapKeyMatrix } from "../../casio/key-matrix.ts";
import type { Members } from "../../declarations.ts";
import type { Syscalls } from "../../handlers.ts";
import type { Classpad2Headers } from "../../headers.generated.ts";
import type { ConstantName } from "../../headers.ts";
import type { InputChange } from "../../input/input.ts";
import type { Key } from "../../input/keypad.ts";
import type { Setting } from "../../settings.ts";
import { demandAlignment } from "./alignment.ts";
import { iconEventAt } from "./icon-bar.ts";
import { matrixPosition } from "./keypad.ts";

export const TIMER_EVENT_SETTING: Setting = {
  kind: "integer",
  default: 500,
  min: 0,
  max: 60_000,
  summary: "milliseconds without an event after which GetInput gives EVENT_TIMER; 0 for never",
};

const QUEUE_LENGTH = 16;
const REPEAT_DELAY_MICROS = 500_000;
const REPEAT_MICROS = 125_000;
const POLL_CYCLES = 400;

/** The members of an `Input_Event` that are not 0. */
type Event = Members<Classpad2Headers, "Input_Event">;
const KEY_DIRECTION = "data.key.direction";
const KEY_CODE = "data.key.keyCode";

export function inputCalls(board: Board<Classpad2Headers>) {
  const { clock, declarations, input, memory, processor, settings } = board;
  const record = declarations.struct("Input_Event");
  const constant = (name: ConstantName<Classpad2Headers>): number => declarations.constant(name);
  const keyCodeOf = (key: Key): number => declarations.dynamicConstant(`KEYCODE_${key.name}`);
  const timerMicros = 1000 * settings.integer("timer-event");
  const queue: Event[] = [];
  /** The keys that are down and that the add-in has read from the matrix. */
  const polled = new Set<number>();
  /** The event that is due next if no input comes first: a held key's repeat, or the OS's timer. */
  let recurring: { event: Event; period: number; alarm: Alarm } | undefined;
  let touchedIcon: ConstantName<Classpad2Headers> | undefined;

  function scheduleRecurring(event: Event, delay: number, period: number): void {
    clock.cancel(recurring?.alarm);
    // It is not the add-in's own timer, so it does not keep a run from ending as idle.
    recurring = period > 0 ? { event, period, alarm: clock.after(delay, () => {}) } : undefined;
  }

  function scheduleTimerEvent(): void {
    scheduleRecurring({ type: constant("EVENT_TIMER") }, timerMicros, timerMicros);
  }

  function keyEvent(key: Key, direction: "PRESSED" | "HELD" | "RELEASED"): Event {
    return {
      type: constant("EVENT_KEY"),
      [KEY_DIRECTION]: constant(`KEY_${direction}`),
      [KEY_CODE]: keyCodeOf(key),
    };
  }

  /** A touch that begins on an icon gives one event, for the icon, and none for its moves or its release. */
  function eventOf(change: InputChange): Event | undefined {
    if (change.kind === "key") return keyEvent(change.key, change.down ? "PRESSED" : "RELEASED");
    if (change.action === "down") touchedIcon = iconEventAt(change.x, change.y);
    if (touchedIcon) return change.action === "down" ? { type: constant(touchedIcon) } : undefined;
    const direction = ({ down: "TOUCH_DOWN", move: "TOUCH_HOLD_DRAG", up: "TOUCH_UP" } as const)[change.action];
    return {
      type: constant("EVENT_TOUCH"),
      "data.touch_single.direction": constant(direction),
      "data.touch_single.p1_x": input.pen.x,
      "data.touch_single.p1_y": input.pen.y,
    };
  }

  function nextEvent(): Event | undefined {
    if (queue.length > 0 || !recurring || clock.micros < recurring.alarm.micros) return queue.shift();
    const { event, period } = recurring;
    scheduleRecurring(event, period, period);
    return event;
  }

  function poll(): void {
    clock.charge(POLL_CYCLES);
    input.look();
  }

  function notePolled(): void {
    for (const scancode of input.keysDown) polled.add(scancode);
  }

  /**
   * On a key's release, drops its queued press if the add-in saw it by polling, so that `GetInput` does not repeat it.
   */
  function dropPolledPress(key: Key): boolean {
    const press = queue.findLastIndex(
      (event) => event[KEY_CODE] === keyCodeOf(key) && event[KEY_DIRECTION] === constant("KEY_PRESSED"),
    );
    const isDropped = polled.delete(key.code) && press >= 0;
    if (isDropped) queue.splice(press, 1);
    return isDropped;
  }

  input.listen((change) => {
    const isRelease = change.kind === "key" && !change.down;
    const event = eventOf(change);
    if (event && !(isRelease && dropPolledPress(change.key))) queue.push(event);
    if (queue.length > QUEUE_LENGTH) queue.shift();
    if (change.kind === "key" && change.down)
      scheduleRecurring(keyEvent(change.key, "HELD"), REPEAT_DELAY_MICROS, REPEAT_MICROS);
    else scheduleTimerEvent();
  });
  scheduleTimerEvent();
  mapKeyMatrix(board, matrixPosition, notePolled);

  return {
    __hollyhock_take_event(address: number, wait: number): boolean {
      demandAlignment(address, 4, "the event");
      poll();
      const event = nextEvent();
      record.initialise(address, event ?? {});
      if (!event && wait) processor.wait({ input: true });
      return event !== undefined;
    },
    __hollyhock_key_is_down(scancode: number): boolean {
      poll();
      if (input.keysDown.has(scancode)) polled.add(scancode);
      return input.keysDown.has(scancode);
    },
    Input_IsAnyKeyDown(): boolean {
      poll();
      return input.keysDown.size > 0;
    },
    getKey(first: number, second: number): void {
      clock.charge(POLL_CYCLES);
      memory.write("u32", first, memory.read("u32", KEY_SCANNER.start));
      memory.write("u32", second, memory.read("u32", KEY_SCANNER.start + 4));
    },
  } satisfies Syscalls<Classpad2Headers>;
}
