import type { DataModel } from "../../vm/data-model.ts";
import { analyseFlow } from "../ir/flow.ts";
import type { Procedure } from "../ir/ir.ts";
import { promote } from "./promote.ts";
import { sweep } from "./sweep.ts";

export function cleanUp(procedure: Procedure, _model: DataModel): void {
  analyseFlow(procedure);
  if (!procedure.callsSetjmp) promote(procedure);
  sweep(procedure);
}
