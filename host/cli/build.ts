import { Command } from "commander";
import { writeOutput } from "../../project/files.ts";
import { UsageError } from "../../runtime/usage-error.ts";
import { disassemble } from "../../vm/image/disassembler.ts";
import { encodeImage } from "../../vm/image/format.ts";
import type { Build } from "../build/built.ts";
import { recallBuild } from "../build/compiled.ts";
import { imageAmong, isImagePath } from "../build/image-file.ts";
import { buildOptionsOf, type SourceFlags, withSourceOptions } from "./options.ts";
import { print, say } from "./terminal.ts";
import { whileBuilding } from "./v8-tuning.ts";

export async function buildAndWarn(sources: readonly string[], flags: SourceFlags): Promise<Build> {
  const options = buildOptionsOf(flags);
  let built = imageAmong(sources, options) ?? recallBuild(sources, options);
  if (!built) {
    const { build } = await import("../build/build.ts");
    built = whileBuilding((onRead) => build(sources, { ...options, onRead }));
  }
  for (const warning of built.warnings) say(warning.text.trimEnd());
  return built;
}

export function buildCommand(): Command {
  return withSourceOptions(new Command("build"))
    .description("compile an add-in to an image")
    .requiredOption("-o, --output <image.avm>", "the image to write")
    .action(async (sources: string[], flags: SourceFlags & { output: string }) => {
      // This also keeps a typing mistake from overwriting a source file.
      if (!isImagePath(flags.output))
        throw new UsageError(`an image is a file that ends in .avm, unlike ${flags.output}`);
      const { image, data } = await buildAndWarn(sources, flags);
      writeOutput(flags.output, encodeImage(image));
      if (data.put.length > 0) say(`warning: an image holds no files; run it with --put ${data.put.join(" --put ")}`);
    });
}

export function disasmCommand(): Command {
  return withSourceOptions(new Command("disasm"))
    .description("list an add-in's bytecode")
    .action(async (sources: string[], flags: SourceFlags) =>
      print(disassemble((await buildAndWarn(sources, flags)).image).trimEnd()),
    );
}
