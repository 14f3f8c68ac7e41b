// Puts the observers' events in one compiled function: each observer's probe where it has one, else a call of its hook.

import type { Program } from "../engine/program.ts";
import { frameAddress } from "../engine/semantics.ts";
import { type CallHook, FROM_CALLER, type Observer, type Probes } from "../observer.ts";
import { type Code, get, NOTHING } from "../wasm/code.ts";
import type { CompiledFrame } from "./frame.ts";
import type { Gateways } from "./gateways.ts";

export class FunctionProbes {
  /** Whether the cycles of a copy or a fill can be reported without the host. */
  readonly canCharge: boolean;
  private readonly index: number;
  private readonly parts: readonly { readonly observer: Observer; readonly probes: Probes }[];

  constructor(
    private readonly program: Program,
    private readonly frame: CompiledFrame,
    private readonly gateways: Gateways,
  ) {
    this.index = frame.routine.index;
    const site = {
      functionIndex: this.index,
      frameAddress: frameAddress(get(frame.pointer)),
      newLocal: frame.newLocal.bind(frame),
    };
    this.parts = program.observers.list.map((observer) => ({ observer, probes: observer.probes?.(site) ?? {} }));
    this.canCharge = this.parts.every(({ observer, probes }) => !observer.charge || probes.charge);
  }

  resume(): Code {
    return this.parts.map(({ probes }) => probes.resume?.() ?? NOTHING);
  }

  enter(): Code {
    return [this.event("enter", 0), this.block(0, FROM_CALLER)];
  }

  leave(offset: number): Code {
    return this.event("leave", offset);
  }

  block(start: number, from: number): Code {
    return this.parts.map(({ observer, probes }) => {
      if (!observer.block) return NOTHING;
      const hook: CallHook = () =>
        this.callHost(start, () => observer.block?.(this.index, start, from, this.program.innermostFrameAddress));
      return probes.block?.(start, from, hook) ?? hook();
    });
  }

  charge(offset: number, cycles: Code): Code {
    return this.parts.map(({ probes }) => probes.charge?.(offset, cycles) ?? NOTHING);
  }

  call(offset: number): Code {
    return this.parts.map(({ probes }) => probes.call?.(offset) ?? NOTHING);
  }

  private callHost(offset: number, action: () => void): Code {
    return this.frame.callAction(offset, this.gateways.addAction(action));
  }

  private event(name: "enter" | "leave", offset: number): Code {
    const { program } = this;
    return this.parts.map(({ observer, probes }) => {
      if (!observer[name]) return NOTHING;
      const hook: CallHook = () =>
        this.callHost(offset, () => observer[name]?.(this.index, program.innermostFrameAddress));
      return (name === "enter" ? probes.enter?.(hook) : probes.leave?.(offset, hook)) ?? hook();
    });
  }
}
