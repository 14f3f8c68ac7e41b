import { existsSync, readdirSync, readFileSync } from "node:fs";

const at = (path: string) => new URL(path, import.meta.url);
const read = (path: string) => readFileSync(at(path), "utf8");

/** Each C program here, with the files that it needs. One of the same name in other-units/ is linked with it. */
export const PROGRAMS = readdirSync(at("."))
  .filter((name) => name.endsWith(".c"))
  .map((name) => {
    const files: Record<string, string> = { "language.h": read("language.h") };
    const other = `other-units/${name}`;
    if (existsSync(at(other))) files[other] = read(other);
    return { name, source: read(name), files };
  });
