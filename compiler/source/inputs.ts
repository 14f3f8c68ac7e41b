import type { CompileRequest, FileSystem } from "../api.ts";

type Looks = Required<FileSystem> & Required<Pick<CompileRequest, "locateHeader">>;
type Answer = ReturnType<Looks[keyof Looks]>;

/** All that a compilation can learn of the add-in's files. Each question is put once, so its answer cannot change. */
export class Inputs implements Looks {
  /** While this is set, it collects the questions, as text that `answer` takes. */
  asked: Set<string> | undefined;
  private readonly answers = new Map<string, Answer>();

  constructor(private readonly request: Pick<CompileRequest, "files" | "locateHeader">) {}

  readonly read = (path: string): Uint8Array | undefined => this.ask("read", path);
  readonly list = (folder: string): readonly string[] => this.ask("list", folder);
  readonly realPath = (path: string): string | undefined => this.ask("realPath", path);
  readonly locateHeader = (name: string, includer: string): string | undefined =>
    this.ask("locateHeader", name, includer);

  answer(question: string): Answer {
    if (!this.answers.has(question)) {
      const { files, locateHeader } = this.request;
      const [look, path, includer]: [keyof Looks, string, string] = JSON.parse(question);
      this.answers.set(question, look === "locateHeader" ? locateHeader?.(path, includer) : files[look]?.(path));
    }
    return this.answers.get(question);
  }

  private ask<Look extends keyof Looks>(look: Look, ...paths: Parameters<Looks[Look]>): ReturnType<Looks[Look]> {
    const question = JSON.stringify([look, ...paths]);
    this.asked?.add(question);
    return this.answer(question) as ReturnType<Looks[Look]>;
  }
}
