// Reads input scripts. `script-runner.ts` plays them.

import { InputError } from "../../vm/input-error.ts";
import { contains, type Rectangle } from "../display/surface.ts";
import { DURATION_FORMS, parseDuration } from "../time/duration.ts";
import type { InputChange } from "./input.ts";
import { findKey, type Keypad, keyNames } from "./keypad.ts";

/** A change, and the time that passes after it. */
interface Move {
  readonly change: InputChange;
  readonly micros: number;
}

type Action =
  | { readonly kind: "gesture"; readonly moves: readonly Move[] }
  | { readonly kind: "at"; readonly micros: number; readonly change: InputChange }
  | { readonly kind: "wait"; readonly micros: number }
  /** Ends the run at this device time, or now if that has passed. */
  | { readonly kind: "stop"; readonly micros: number }
  | { readonly kind: "screenshot"; readonly path: string }
  | { readonly kind: "expect"; readonly text: string };

/** `place` names the step in messages. */
export type Step = Action & { readonly place: string };

/** The part of a device that a script is checked against. */
export interface Controls {
  readonly name: string;
  readonly keypad: Keypad;
  readonly touchArea?: Rectangle;
  readonly screen?: object;
}

const PRESS_MICROS = 100_000;
const DRAG_MOVES = 10;
const DRAG_MOVE_MICROS = 30_000;
const PEN_UP: InputChange = { kind: "pen", action: "up" };

const FORMS: Readonly<Record<string, string>> = {
  press: "press KEY",
  hold: "hold KEY TIME",
  down: "down KEY",
  up: "up KEY",
  tap: "tap X Y",
  drag: "drag X1 Y1 X2 Y2",
  pen: "pen down X Y, pen move X Y, pen up",
  at: "at TIME STEP",
  wait: "wait TIME",
  screenshot: "screenshot FILE.png",
  expect: "expect TEXT",
  stop: "stop",
};

/** Reads the words of one step. Its errors do not yet say where the step is. */
class StepReader {
  private verb = "";

  constructor(
    private rest: string,
    private readonly controls: Controls,
  ) {}

  read(): Action {
    const action = this.action();
    if (this.rest !== "") this.fail(`'${this.rest}' is left over`);
    return action;
  }

  private action(): Action {
    this.verb = this.word("a step").toLowerCase();
    switch (this.verb) {
      case "press":
      case "hold": {
        const down = this.key(true);
        return stroke([{ change: down, micros: this.verb === "hold" ? this.time() : PRESS_MICROS }], {
          ...down,
          down: false,
        });
      }
      case "down":
      case "up":
        return single(this.key(this.verb === "down"));
      case "tap":
        return stroke([{ change: { kind: "pen", action: "down", ...this.point() }, micros: PRESS_MICROS }], PEN_UP);
      case "drag":
        return stroke(dragMoves(this.point(), this.point()), PEN_UP);
      case "pen":
        return single(this.pen());
      case "at":
        return this.timed();
      case "wait":
        return { kind: "wait", micros: this.time() };
      case "screenshot":
        return { kind: "screenshot", path: this.screenArgument("a file name") };
      case "expect":
        return { kind: "expect", text: this.screenArgument("the text") };
      case "stop":
        return { kind: "stop", micros: 0 };
      default:
        throw new InputError(`unknown step '${this.verb}'; the steps are ${Object.values(FORMS).join(", ")}`);
    }
  }

  private timed(): Action {
    const micros = this.time();
    const action = this.action();
    if (action.kind === "stop") return { kind: "stop", micros };
    if (action.kind !== "gesture" || action.moves.length !== 1)
      throw new InputError("'at' takes stop or a single change: down, up, pen down, pen move or pen up");
    return { kind: "at", micros, change: action.moves[0].change };
  }

  private pen(): InputChange {
    this.touchArea();
    const action = this.word("down, move or up").toLowerCase();
    if (action === "down" || action === "move") return { kind: "pen", action, ...this.point() };
    return action === "up" ? PEN_UP : this.fail(`the pen cannot '${action}'`);
  }

  private key(down: boolean): InputChange & { kind: "key" } {
    const { name: device, keypad } = this.controls;
    const name = this.word("a key");
    const key = findKey(keypad, name);
    if (key) return { kind: "key", key, down };
    if (keypad.length === 0) throw new InputError(`${device} has no keys`);
    throw new InputError(`${device} has no key '${name}'; its keys are ${keyNames(keypad).join(" ")}`);
  }

  private touchArea(): Rectangle {
    const { name, touchArea } = this.controls;
    if (!touchArea) throw new InputError(`${name} has no touch screen`);
    return touchArea;
  }

  private point(): Point {
    const area = this.touchArea();
    const [x, y] = [this.integer(), this.integer()];
    if (contains(area, x, y)) return { x, y };
    const ranges = `x is ${area.left} to ${area.right - 1} and y is ${area.top} to ${area.bottom - 1}`;
    throw new InputError(`${x} ${y} is outside the touch area, where ${ranges}`);
  }

  private integer(): number {
    const word = this.word("a coordinate");
    return /^[-+]?\d+$/.test(word) ? Number(word) : this.fail(`'${word}' is not a whole number`);
  }

  private time(): number {
    this.rest = this.rest.replace(/^([\d.]+)\s+(us|ms|s|min)\b/i, "$1$2");
    const word = this.word("a time");
    return parseDuration(word) ?? this.fail(`'${word}' is not a time, which is ${DURATION_FORMS}`);
  }

  /** All that is left, without the quotes around it. */
  private screenArgument(what: string): string {
    if (!this.controls.screen) throw new InputError(`${this.controls.name} has no screen`);
    const text = this.rest.replace(/^"(.*)"$/, "$1");
    this.rest = "";
    return text === "" ? this.fail(`${what} is missing`) : text;
  }

  private word(what: string): string {
    const match = /^(\S+)\s*/.exec(this.rest);
    if (!match) return this.fail(`${what} is missing`);
    this.rest = this.rest.slice(match[0].length);
    return match[1];
  }

  private fail(problem: string): never {
    throw new InputError(`${problem}; write ${FORMS[this.verb]}`);
  }
}

interface Point {
  readonly x: number;
  readonly y: number;
}

function single(change: InputChange): Action {
  return { kind: "gesture", moves: [{ change, micros: 0 }] };
}

function stroke(moves: readonly Move[], release: InputChange): Action {
  return { kind: "gesture", moves: [...moves, { change: release, micros: PRESS_MICROS }] };
}

function dragMoves(from: Point, to: Point): Move[] {
  return Array.from({ length: DRAG_MOVES + 1 }, (_, index) => {
    const between = (start: number, end: number): number => Math.round(start + ((end - start) * index) / DRAG_MOVES);
    const action = index === 0 ? "down" : "move";
    const micros = index % DRAG_MOVES === 0 ? PRESS_MICROS : DRAG_MOVE_MICROS;
    return { change: { kind: "pen", action, x: between(from.x, to.x), y: between(from.y, to.y) }, micros };
  });
}

/** A step runs to a semicolon or a comment, except within a quoted argument. */
const STEP_OR_COMMENT = /#.*|\s*\w+\s+"[^"]*"\s*(?=[;#]|$)|[^;#]+/g;

/** @param name What messages call the script. */
export function parseScript(script: string, controls: Controls, name = "input"): Step[] {
  return script.split(/\r\n?|\n/).flatMap((line, index) =>
    (line.match(STEP_OR_COMMENT) ?? [])
      .map((text) => text.trim())
      .filter((text) => text !== "" && !text.startsWith("#"))
      .map((text) => {
        const place = `${name}:${index + 1}: '${text}'`;
        try {
          return { ...new StepReader(text, controls).read(), place };
        } catch (error) {
          throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
        }
      }),
  );
}

/** The step that makes a change at a device time, as the player records it. */
export function formatTimedChange(micros: number, change: InputChange): string {
  if (change.kind === "key") return `at ${micros}us ${change.down ? "down" : "up"} ${change.key.name}`;
  return `at ${micros}us pen ${change.action === "up" ? "up" : `${change.action} ${change.x} ${change.y}`}`;
}
