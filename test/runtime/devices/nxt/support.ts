import { CHECKS, type CheckOptions, runChecks } from "../../../support/checks.ts";

/** Runs statements as `task main`. Line 1 is the body's first. */
export function runNxt(body: string, options: CheckOptions = {}) {
  const source = `${CHECKS}${options.outside ?? ""}\n#line 1\ntask main() { ${body}\n}`;
  return runChecks(source, { device: "nxt", ...options });
}
