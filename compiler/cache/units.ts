// Translation units in the build cache. Only a unit's outlines and warnings are kept. Its definitions are steps of their
// own, and if one of those cannot be used, the source is translated after all.

import type { Source } from "../api.ts";
import { toJson } from "../ir/encoding.ts";
import { type Module, type Outline, referencesIn, type Translated } from "../link/module.ts";
import type { Warning } from "../source/diagnostics.ts";
import type { Inputs } from "../source/inputs.ts";
import type { Global, Unit } from "../tree/tree.ts";
import type { Memo } from "./memo.ts";

interface KeptUnit {
  readonly digest: string;
  readonly outlines: readonly Outline[];
  readonly warnings: readonly Warning[];
}

export class UnitCache {
  private readonly digests = new Map<string, string>();

  constructor(
    private readonly memo: Memo,
    private readonly inputs: Inputs,
  ) {}

  translate(name: string, source: Source, translate: () => Translated): Translated {
    const { memo, inputs } = this;
    const [step, input] = [`unit ${name}`, toJson(source)];
    const recalled = memo.recall<string>(step, input, (question) => this.digestOfAnswer(question));
    if (recalled !== undefined) {
      const { digest, outlines, warnings }: KeptUnit = JSON.parse(recalled);
      let unit: Unit | undefined;
      const tree = (): Unit => {
        unit ??= translate().module?.tree();
        if (!unit) throw new Error(`${source.path} no longer compiles`);
        return unit;
      };
      return { module: this.moduleOf({ name, digest, outlines, tree }), warnings };
    }

    const asked = new Set<string>();
    inputs.asked = asked;
    const translated = translate();
    inputs.asked = undefined;
    const { module, warnings, failure } = translated;
    if (!module || failure) return translated;
    const answers = new Map([...asked].map((question) => [question, this.digestOfAnswer(question)]));
    const digest = memo.digest(input + toJson([...answers]));
    memo.keep(step, input, answers, toJson<KeptUnit>({ digest, outlines: module.outlines, warnings }));
    return { module: this.moduleOf({ ...module, digest }), warnings };
  }

  private moduleOf(module: Omit<Module, "referencesOf"> & { readonly digest: string }): Module {
    const referencesOf = (outline: Outline): Global[] => {
      const step = `references ${outline.index} ${module.name}`;
      const recalled = this.memo.recall<string>(step, module.digest, () => undefined);
      if (recalled !== undefined) return JSON.parse(recalled);
      const globals = referencesIn(module.tree(), outline);
      this.memo.keep(step, module.digest, new Map(), toJson(globals));
      return globals;
    };
    return { ...module, referencesOf };
  }

  private digestOfAnswer(question: string): string {
    let digest = this.digests.get(question);
    if (digest === undefined) {
      const answer = this.inputs.answer(question);
      digest = answer === undefined ? "" : this.memo.digest(answer instanceof Uint8Array ? answer : toJson(answer));
      this.digests.set(question, digest);
    }
    return digest;
  }
}
