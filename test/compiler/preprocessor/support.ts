import { type PreprocessRequest, preprocess } from "../../../compiler/preprocessor/preprocess.ts";
import { Diagnostics } from "../../../compiler/source/diagnostics.ts";
import { CompilationStopped } from "../../../compiler/source/position.ts";
import { Sources } from "../../../compiler/source/sources.ts";
import type { Target } from "../../../compiler/target.ts";
import { SH_MODEL } from "../../../runtime/device.ts";

interface Options extends Partial<PreprocessRequest> {
  files?: Record<string, string>;
  headers?: Record<string, string>;
  model?: Partial<Target["model"]>;
  prelude?: string[];
}

/** Preprocesses a source, given with a character for each byte. `text` is its tokens with spaces between. */
export function run(source: string | Uint8Array, options: Options = {}) {
  const path = options.path ?? "main.c";
  const files = new Map(Object.entries({ ...options.files, [path]: source }));
  const sources = new Sources(
    {
      read(name) {
        const contents = files.get(name);
        return typeof contents === "string" ? Buffer.from(contents, "latin1") : contents;
      },
      list(folder) {
        const prefix = folder === "." ? "" : `${folder}/`;
        return [...files.keys()]
          .filter((name) => name.startsWith(prefix))
          .map((name) => name.slice(prefix.length).split("/")[0]);
      },
    },
    options.headers ?? {},
  );
  const reporter = new Diagnostics(sources);
  const target = { model: { ...SH_MODEL, ...options.model }, macros: {}, prelude: options.prelude ?? [] } as Target;
  let result: ReturnType<typeof preprocess> | undefined;
  try {
    result = preprocess({
      library: false,
      language: "c",
      includeFolders: [],
      macros: {},
      ...options,
      path,
      target,
      sources,
      reporter,
    });
  } catch (error) {
    if (!(error instanceof CompilationStopped)) throw error;
  }
  const tokens = result?.tokens ?? [];
  return {
    result,
    tokens,
    sources,
    reporter,
    text: tokens.map((token) => token.text).join(" "),
    messages: reporter.list.map((diagnostic) => diagnostic.text.split("\n")[0]),
  };
}

/** The tokens of a source that must give no message. */
export function expand(source: string | Uint8Array, options: Options = {}): string {
  const { text, messages } = run(source, options);
  if (messages.length > 0) throw new Error(messages.join("\n"));
  return text;
}
