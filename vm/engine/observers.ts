// Joins a run's observers, so that the host and the engines see one.

import { alignUp } from "../data-model.ts";
import type { Image } from "../image/image.ts";
import type { FilterSite, Filters, Hooks, Observer } from "../observer.ts";
import { type Code, i32 } from "../wasm/code.ts";
import { CACHE_LINE } from "./layout.ts";

/** One function that calls each of those given, or undefined so that a hook nobody wants costs nothing. */
export function callingAll<Values extends unknown[]>(
  hooks: readonly (((...values: Values) => void) | undefined)[],
): ((...values: Values) => void) | undefined {
  const present = hooks.filter((hook) => hook !== undefined);
  if (present.length <= 1) return present[0];
  return (...values) => {
    for (const hook of present) hook(...values);
  };
}

const always = (site: FilterSite): Code => site.reportIf(i32(1));

export class Observers {
  readonly hooks: Hooks;
  readonly filters: Filters;
  /** The bytes that all the workspaces take. */
  readonly reserved: number;
  private readonly sizes: readonly number[];

  constructor(
    private readonly image: Image,
    readonly list: readonly Observer[],
  ) {
    const joint = <Name extends keyof Hooks>(name: Name): Hooks[Name] =>
      callingAll(list.map((observer) => (observer[name] as (() => void) | undefined)?.bind(observer)));
    this.hooks = {
      enter: joint("enter"),
      leave: joint("leave"),
      block: joint("block"),
      charge: joint("charge"),
      allocate: joint("allocate"),
      restore: joint("restore"),
      access: joint("access"),
      check: joint("check"),
      switchThread: joint("switchThread"),
      start: joint("start"),
      stop: joint("stop"),
    } satisfies Record<keyof Hooks, unknown>;
    const [accessing, checking] = [list.filter(({ access }) => access), list.filter(({ check }) => check)];
    this.filters = {
      access:
        this.hooks.access &&
        ((site, bytes, write) => accessing.map(({ filters }) => filters?.access?.(site, bytes, write) ?? always(site))),
      check: (site, ...values) => checking.map(({ filters }) => filters?.check?.(site, ...values) ?? always(site)),
    };
    this.sizes = list.map((observer) => alignUp(observer.reserve?.(image) ?? 0, CACHE_LINE));
    this.reserved = this.sizes.reduce((total, size) => total + size, 0);
  }

  /** Whether they follow the flow of control, so that the interpreter must leave calls and returns to the host. */
  get followCalls(): boolean {
    const { enter, leave, block } = this.hooks;
    return (enter ?? leave ?? block) !== undefined;
  }

  /** Hands out the workspaces, which lie one after the other from `first`. */
  begin(buffer: ArrayBuffer, first: number): void {
    let start = first;
    this.list.forEach((observer, index) => {
      observer.begin?.(this.image, { buffer, start });
      start += this.sizes[index];
    });
  }
}
