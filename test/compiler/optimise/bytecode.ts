import { formatInstruction } from "../../../vm/image/disassembler.ts";
import { instructionOffsets, targetsAt } from "../../../vm/image/instructions.ts";
import { buildC } from "../../support/run.ts";

/** Lists `f`, or another function that it uses. The optimiser knows nothing of `g`, nor of the arguments of `f`. */
export function bytecode(source: string, device = "console", listed = "f"): string {
  const { image } = buildC(
    `__attribute__((noinline)) int g(int a) { return a; }
     ${source}
     __typeof__(f) *volatile kept = f;
     int (*volatile unknown)(int) = g;
     int main(void) { return !kept + !unknown; }`,
    { device },
  );
  const { code } = image.functions.find(({ name }) => name === listed) ?? {};
  if (!code) throw new Error(`there is no function ${listed}`);
  const offsets = instructionOffsets(code);
  const targets = offsets.flatMap((offset) => targetsAt(code, offset));
  const lines = offsets.map((at) => `${targets.includes(at) ? `@${at}: ` : ""}${formatInstruction(image, code, at)}`);
  return lines.join("\n");
}
