import { runnersFor } from "../../../support/checks.ts";

/** Run statements as `task main`. Line 1 is the body's first. */
export const { check: checkNxt, run: runNxt } = runnersFor(
  { device: "nxt" },
  (body, outside) => `${outside}\n#line 1\ntask main() { ${body}\n}`,
);
