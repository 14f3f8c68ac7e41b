import { describe, expect, test } from "vitest";
import { buildC, runBuild, runC, startBuild } from "../../support/run.ts";

const HEADERS = `#include <gint/clock.h>
#include <gint/display.h>
#include <gint/keyboard.h>
#include <gint/timer.h>
#include <stdio.h>
`;
const onCalculator = (code, options = {}) => runC(HEADERS + code, { device: "gint-fx", ...options });
const SHOW = 'dclear(C_WHITE); dtext(1, 1, C_BLACK, "ready"); dupdate();';

describe("how a run ends", () => {
  test("exit, with the add-in's status", () => {
    expect(onCalculator(`int main(void) { ${SHOW} return 3; }`).report).toMatchObject({
      end: "exit",
      exitCode: 3,
      frames: 1,
      screenText: ["ready"],
      warnings: [],
    });
  });

  test("idle, as soon as the script is used up", () => {
    const { report } = onCalculator("int main(void) { for (;;) getkey(); }", { input: "press EXE; wait 1s" });
    expect([report.end, report.exitCode, Math.round(report.deviceMicros / 1e5)]).toEqual(["idle", null, 12]);
  });

  test("not idle while a timer of its own runs, but at the limit 10 s after the script", () => {
    const code = `static int tick(void) { return TIMER_CONTINUE; }
      int main(void) { timer_start(timer_configure(TIMER_ANY, 50000, GINT_CALL(tick))); getkey(); }`;
    const { report } = onCalculator(code, { input: "wait 2s" });
    expect([report.end, Math.round(report.deviceMicros / 1e4)]).toEqual(["time-limit", 1200]);
  });

  test("at --max-time, even in an empty loop", () => {
    const { report } = runC("int main(void) { for (;;) {} }", { maxTime: "20ms" });
    expect([report.end, report.deviceMicros]).toEqual(["time-limit", 20_000]);
  });

  test.each([
    ["bad address", "return *(int *)(p - 1);"],
    ["misaligned access", "static int words[2]; return *(int *)((char *)words + p);"],
    ["division by zero", "return 5 / (p - 1);"],
  ])("by a fault, %s, with the calls that led there", (kind, body) => {
    const code = `volatile int one = 1;\nstatic int inner(int p) { ${body} }\nint main(void) {\n return inner(one); }`;
    expect(runC(code).report.fault).toMatchObject({
      kind,
      backtrace: [
        { function: "inner", file: "main.c", line: 2 },
        { function: "main", file: "main.c", line: 4 },
      ],
    });
  });

  test("by a stack overflow, with both ends of the backtrace", () => {
    const { fault } = runC("int down(int n) { return down(n + 1) + 1; }\nint main(void) { return down(0); }").report;
    expect([fault.kind, fault.backtrace.length, fault.backtrace[0].function, fault.backtrace.at(-1).function]).toEqual([
      "stack overflow",
      100,
      "down",
      "main",
    ]);
  });
});

describe("scripts", () => {
  test("no press is lost to an add-in that starts late and polls slowly", () => {
    const code = `int main(void) {
      sleep_ms(3000);
      for (int i = 0; i < 6; i++) { clearevents(); printf("%d", keydown(KEY_EXE)); sleep_ms(700); }
    }`;
    expect(onCalculator(code, { input: "press EXE; press EXE" }).stdout).toMatch(/^10+10+$/);
  });

  test("a timed change does not wait for the add-in", () => {
    const code = 'int main(void) { sleep_ms(1000); clearevents(); printf("%d", keydown(KEY_EXE)); }';
    expect(onCalculator(code, { input: "at 10ms down EXE; at 500ms up EXE" }).stdout).toBe("0");
    expect(onCalculator(code, { input: "at 10ms down EXE; at 1500ms up EXE" }).stdout).toBe("1");
  });

  test("stop ends the run, at once or at a time", () => {
    const endOf = (input) => onCalculator("int main(void) { for (;;) sleep_ms(70); }", { input }).report;
    expect(endOf("wait 1s; stop")).toMatchObject({ end: "time-limit", deviceMicros: 1e6, warnings: [] });
    expect(endOf("at 2500ms stop").deviceMicros).toBe(2.5e6);
  });

  test("a step fails after 60 s without a look", () => {
    const { report, session } = onCalculator("int main(void) { sleep_ms(100000); }", { input: "press EXE" });
    expect([report.end, report.deviceMicros]).toEqual(["script-failed", 60e6]);
    expect(session.failure).toBe("input:1: 'press EXE': the add-in did not look for input within 60 s");
  });

  test("expect catches text that is shown for one frame", () => {
    const code = `int main(void) { sleep_ms(900); ${SHOW} dclear(C_WHITE); dupdate(); getkey(); }`;
    expect(onCalculator(code, { input: "expect read; press EXE" }).report.end).toBe("exit");
  });

  test("expect fails after 10 s, and lists the screen", () => {
    const { report, session } = onCalculator(`int main(void) { ${SHOW} getkey(); }`, { input: "expect steady" });
    expect([report.end, report.deviceMicros]).toEqual(["script-failed", 10e6]);
    expect(session.failure).toContain('the screen shows "ready"');
  });

  test.each([
    ["press EXE; expect ready", "exit", []],
    [
      "press EXE; press UP; press DOWN",
      "exit",
      ["the run ended with steps left over: input:1: 'press UP', and 1 more"],
    ],
    ["press EXE; expect steady", "script-failed", []],
  ])("when the add-in ends within '%s'", (input, end, warnings) => {
    const { report } = onCalculator(`int main(void) { ${SHOW} getkey(); }`, { input });
    expect([report.end, report.warnings.map((warning) => warning.message)]).toEqual([end, warnings]);
  });
});

test.each(["interpreter", "compiled"])("pausing changes nothing in the %s engine", (engine) => {
  const code = `static volatile int ticks;
    static int tick(void) { ticks++; return TIMER_CONTINUE; }
    int main(void) {
      timer_start(timer_configure(TIMER_ANY, 700, GINT_CALL(tick)));
      unsigned sum = 0;
      for (int i = 0; i < 50000; i++) sum = sum * 3 + ticks;
      getkey();
      printf("%u %d", sum, ticks);
    }`;
  const build = buildC(HEADERS + code, { device: "gint-fx" });
  const whole = runBuild(build, { input: "wait 50ms; press EXE", engine: "interpreter" });
  const { session, output } = startBuild(build, { input: "wait 50ms; press EXE", engine });
  for (let micros = 0; !session.report; micros += 137) session.advance(micros);
  expect([output.stdout, session.report]).toEqual([whole.stdout, whole.report]);
});

test("a warning names its line, once", () => {
  const code = "volatile int zero;\nint main(void) { for (int i = 0; i < 3; i++)\n zero = 1 / zero; }";
  expect(runC(code, { device: "gint-fx" }).report.warnings).toEqual([
    { message: "division by zero gives 0", file: "main.c", line: 3 },
  ]);
});

test("the calendar starts at the date that is set", () => {
  const code = '#include <stdio.h>\n#include <time.h>\nint main(void) { printf("%ld", (long)time(0)); }';
  expect(runC(code, { settings: { date: "2001-09-09T01:46:40" } }).stdout).toBe("1000000000");
  expect(() => runC(code, { settings: { date: "2001-02-30" } })).toThrow("use YYYY-MM-DD");
});
