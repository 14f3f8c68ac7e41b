import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { Command } from "commander";
import { writeOutput } from "../../project/files.ts";
import type { StartOptions } from "../api.ts";
import { CompileError } from "../build/compile-error.ts";
import { STATUS } from "../exit-status.ts";
import { parsePut } from "../storage/put.ts";
import {
  buildOptionsOf,
  engineOption,
  putOption,
  type SourceFlags,
  storageOption,
  toInteger,
  withSourceOptions,
} from "./options.ts";
import { checkOutput } from "./output-path.ts";
import { say } from "./terminal.ts";
import { tuneForEngines } from "./v8-tuning.ts";

interface PlayFlags extends SourceFlags, StartOptions {
  readonly port: number;
  readonly saveInput?: string;
}

/** A compile error can be fixed while the page is open. A bad option or path cannot, so it ends the command. */
async function checkArguments(sources: readonly string[], flags: PlayFlags): Promise<void> {
  const { build } = await import("../build/build.ts");
  if (flags.saveInput !== undefined) checkOutput(flags.saveInput);
  for (const path of flags.put ?? []) parsePut(path);
  try {
    build(sources, buildOptionsOf(flags));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    say(error.message);
  }
}

async function play(sources: string[], flags: PlayFlags): Promise<void> {
  await checkArguments(sources, flags);
  const { Player } = await import("../player/player.ts");
  const { LOOPBACK, serve } = await import("../player/server.ts");
  const { storage, engine, saveInput } = flags;
  const outputs = saveInput === undefined ? [] : [saveInput];
  tuneForEngines(true);
  const player = new Player({ sources, build: buildOptionsOf(flags), storage, engine, outputs });
  try {
    const server = await serve(player, flags.port);
    const stopped = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    say(`playing at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C ends it)`);
    await stopped;
    server.close();
    server.closeAllConnections();
    if (saveInput !== undefined) writeOutput(saveInput, player.script());
    process.exitCode = STATUS.interrupted;
  } finally {
    player.close();
  }
}

export function playCommand(): Command {
  return withSourceOptions(new Command("play"))
    .description("play an add-in in a browser, and rebuild it when a source is saved")
    .option("--port <n>", "the port on this machine; 0 takes any free one", toInteger(0, 65535), 0)
    .option("--save-input <file>", "when the command ends, write what was played as an input script")
    .addOption(storageOption())
    .addOption(putOption())
    .addOption(engineOption())
    .action(play);
}
