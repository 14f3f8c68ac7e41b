import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../host/package-files.ts";

/** Between them, these call nearly every function that a short run needs. The second finds its build in the cache. */
const WARM_UPS = [
  ["programs/pv-habits"],
  ["programs/pv-habits", "--input", "tap 57 39; tap 131 148; press MENU"],
  ["programs/prizm-sketch", "--input", "press F1", "--engine", "compiled"],
  ["programs/gint-lanterns", "--input", "press EXE"],
];

/** Runs the command on examples, and has its launcher save the code that V8 compiled as the code cache. */
export function writeCodeCache(): void {
  const scratch = mkdtempSync(join(tmpdir(), "addin-build-"));
  const outputs = ["--screenshot", join(scratch, "screen.png"), "--storage", join(scratch, "storage")];
  for (const words of WARM_UPS)
    spawnSync(process.execPath, ["dist/addin.cjs", "run", ...words, ...outputs, "--max-time", "1s"], {
      cwd: packagePath(""),
      env: { ...process.env, ADDIN_WRITE_CODE_CACHE: "1", ADDIN_CACHE_DIR: join(scratch, "cache") },
      stdio: "ignore",
      timeout: 60_000,
    });
  rmSync(scratch, { recursive: true });
}
