import type { Token } from "../../preprocessor/token.ts";
import { type Basics, CheckerPart } from "../part.ts";

const PACKINGS = ["1", "2", "4", "8", "16"];

/**
 * The pragmas that the preprocessor leaves to the compiler. Unknown ones are ignored, as C requires. A pragma holds for
 * the text after it, even past the end of its function, so its effect is kept here and not in the `Context`.
 */
export class Pragmas extends CheckerPart<Basics> {
  /** The most that a member is aligned to, under `#pragma pack`. */
  packing: number | undefined;
  private readonly pushed: (number | undefined)[] = [];

  obey({ text, position }: Token): void {
    const [name, ...words] = text.split(/[ (),]+/).filter((word) => word !== "");
    // Hitachi's compiler has `#pragma pack 1` and `#pragma unpack`.
    if (name !== "pack" && name !== "unpack") return;
    const amount = words.find((word) => /^\d/.test(word));
    if (amount !== undefined && !PACKINGS.includes(amount)) {
      this.report.warning(position, `'#pragma pack' takes ${PACKINGS.join(", ")}, not ${amount}`);
      return;
    }
    if (words[0] === "push") this.pushed.push(this.packing);
    else this.packing = words[0] === "pop" ? this.pushed.pop() : undefined;
    if (amount !== undefined) this.packing = Number(amount);
  }
}
