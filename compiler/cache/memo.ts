// The compiler's side of the build cache. A build is a series of steps, and each can be taken over from the last build:
// translating a source (units.ts), and lowering, optimising and generating one definition (definitions.ts). The passes
// over the whole program run every time, between those.
//
// A step has a name, an input that is known beforehand, and the questions that it turned out to ask, such as what a
// header holds or where an object lies. Its result is used again if the input and every answer are as they were. They
// are checked in the order in which they were asked, so no question is put that the step itself would not put.

import type { BuildCache } from "../api.ts";

/** `questions` and `answers` are lists in JSON, since a few long strings are read far sooner than many short ones. */
type Step<Result> = readonly [input: string, questions: string, answers: string, result: Result];

export class Memo {
  constructor(
    private readonly cache: BuildCache,
    /** What every step may depend on. */
    private readonly context: string,
  ) {}

  digest(data: string | Uint8Array): string {
    return this.cache.digest(data);
  }

  /** @param answer Gives undefined for a question that has no meaning in this build. */
  recall<Result>(name: string, input: string, answer: (question: string) => string | undefined): Result | undefined {
    const step = this.cache.earlier.get(name) as Step<Result> | undefined;
    if (!step || step[0] !== this.context + input) return undefined;
    const [questions, answers]: string[][] = [JSON.parse(step[1]), JSON.parse(step[2])];
    if (!questions.every((question, at) => answer(question) === answers[at])) return undefined;
    this.cache.next.set(name, step);
    return step[3];
  }

  keep<Result>(name: string, input: string, answers: ReadonlyMap<string, string>, result: Result): void {
    const [asked, given] = [JSON.stringify([...answers.keys()]), JSON.stringify([...answers.values()])];
    this.cache.next.set(name, [this.context + input, asked, given, result] satisfies Step<Result>);
  }
}
