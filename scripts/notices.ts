import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../host/package-files.ts";

function noticeOf(name: string): string {
  const folder = packagePath(`node_modules/${name}`);
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as { version: string };
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (licence === undefined) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name} ${version}\n${"-".repeat(72)}\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
}

/** Gathers the licence of every package that has a file among the bundles' inputs. */
export function writeNotices(inputs: readonly string[]): void {
  const names = inputs.flatMap((path) => /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
  const notices = [...new Set(names)].sort().map(noticeOf);
  writeFileSync(
    packagePath("dist/NOTICES.txt"),
    ["The files in this folder include these packages.\n", ...notices].join("\n\n"),
  );
}
