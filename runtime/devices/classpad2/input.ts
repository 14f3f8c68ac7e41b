import type { Alarm } from "../../../vm/clock.ts";
import type { Board } from "../../board.ts";
import { mapKeyMatrix } from "../../casio/key-matrix.ts";
import type { InputChange } from "../../input/input.ts";
import type { Setting } from "../../settings.ts";
import type { Syscalls } from "../../syscalls.ts";
import { matrixPosition } from "./keypad.ts";

export const TIMER_EVENT_SETTING: Setting = {
  kind: "integer",
  default: 500,
  min: 0,
  max: 60_000,
  summary: "milliseconds without an event after which GetInput gives EVENT_TIMER; 0 for never",
};

const KEY_MATRIX = 0xa44b0000;
const QUEUE_LENGTH = 16;
const REPEAT_DELAY_MICROS = 500_000;
const REPEAT_MICROS = 125_000;
const POLL_CYCLES = 400;

/** The members of an `Input_Event` that are not 0. */
type Event = Readonly<Record<string, number>>;

export function inputCalls(board: Board): Syscalls {
  const { clock, declarations, input, memory, processor, settings } = board;
  const record = declarations.struct("Input_Event");
  const constant = (name: string): number => declarations.constant(name);
  const timerMicros = 1000 * settings.integer("timer-event");
  const queue: Event[] = [];
  /** The event that comes of itself if nothing else happens first: a held key's repeat, or the OS's timer. */
  let recurring: { event: Event; period: number; alarm: Alarm } | undefined;

  function expect(event: Event, delay: number, period: number): void {
    clock.cancel(recurring?.alarm);
    // It is not the add-in's own timer, so it does not keep a run from ending as idle.
    recurring = period > 0 ? { event, period, alarm: clock.after(delay, () => {}) } : undefined;
  }

  function expectTimer(): void {
    expect({ type: constant("EVENT_TIMER") }, timerMicros, timerMicros);
  }

  function keyEvent(name: string, direction: string): Event {
    return {
      type: constant("EVENT_KEY"),
      "data.key.direction": constant(`KEY_${direction}`),
      "data.key.keyCode": constant(`KEYCODE_${name}`),
    };
  }

  function eventOf(change: InputChange): Event {
    if (change.kind === "key") return keyEvent(change.key.name, change.down ? "PRESSED" : "RELEASED");
    const direction = { down: "TOUCH_DOWN", move: "TOUCH_HOLD_DRAG", up: "TOUCH_UP" }[change.action];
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
    expect(event, period, period);
    return event;
  }

  function poll(): void {
    clock.charge(POLL_CYCLES);
    input.look();
  }

  input.listen((change) => {
    if (queue.push(eventOf(change)) > QUEUE_LENGTH) queue.shift();
    if (change.kind === "key" && change.down)
      expect(keyEvent(change.key.name, "HELD"), REPEAT_DELAY_MICROS, REPEAT_MICROS);
    else expectTimer();
  });
  expectTimer();
  mapKeyMatrix(board, matrixPosition);

  return {
    __hollyhock_take_event(address: number, wait: number): boolean {
      poll();
      const event = nextEvent();
      record.initialise(address, event ?? {});
      if (!event && wait) processor.wait({ input: true });
      return event !== undefined;
    },
    __hollyhock_key_is_down(scancode: number): boolean {
      poll();
      return input.keysDown.has(scancode);
    },
    Input_IsAnyKeyDown(): boolean {
      poll();
      return input.keysDown.size > 0;
    },
    getKey(first: number, second: number): void {
      memory.write("u32", first, memory.read("u32", KEY_MATRIX));
      memory.write("u32", second, memory.read("u32", KEY_MATRIX + 4));
      // The add-in has seen these keys, and must not get them again from a later blocking read.
      queue.splice(0, queue.length, ...queue.filter(({ type }) => type !== constant("EVENT_KEY")));
    },
  };
}
