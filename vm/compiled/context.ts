// What the translation of one function is given.

import type { Program, Routine } from "../engine/program.ts";
import type { ModuleBuilder } from "../wasm/module.ts";
import type { FlowGraph } from "./flow-graph.ts";
import type { Gateways } from "./gateways.ts";
import type { Liveness } from "./liveness.ts";
import type { StopStubs, Stops } from "./stops.ts";

/** A function of a unit. It must be loaded. */
export interface Member {
  readonly routine: Routine;
  /** It may leave cold blocks out. */
  readonly graph: FlowGraph;
  /** Of the whole function, since the interpreter runs what the graph leaves out. */
  readonly liveness: Liveness;
  /** Whether blocks were left out, so that it is likely to be compiled again. */
  readonly isPartial: boolean;
}

/** What all units share. That includes the speculations that have failed, by the address of an instruction. */
export interface TierContext {
  readonly program: Program;
  readonly gateways: Gateways;
  readonly stops: Stops;
  hasNeededHost(pc: number): boolean;
  /** Whether the check that an access made for those after it has failed, though the access itself was good. */
  hasOverreached(pc: number): boolean;
  hasFailedGuard(pc: number): boolean;
  /** Whether the interpreter has been in this loop when a time slice ended. */
  wasSampled(pc: number): boolean;
  /** Whether a call has resumed with this register outside the bound that was assumed there. */
  isDoubted(pc: number, register: number): boolean;
}

/** The module that a function goes into. */
export interface ModuleContext extends TierContext {
  readonly module: ModuleBuilder;
  readonly stubs: StopStubs;
  /** The index of a function in this module. Others are called through the table. */
  indexOf(routine: Routine): number | undefined;
}
