import { expect, test } from "vitest";
import { runGint } from "./support.ts";

const PROF = "#include <libprof.h>";

test("timers are given out from the top, by kind", () => {
  const run = runGint(
    "cg",
    `
    #define TAKE(kind, us) timer_configure(kind, us, GINT_CALL_NULL)
    SHOW(TAKE(TIMER_ANY, 1000), TAKE(TIMER_ANY, 99), TAKE(TIMER_TMU, 1000), TAKE(TIMER_ETMU, 1), TAKE(6, 1), TAKE(8, 1));
    timer_stop(7); timer_pause(6); SHOW(TAKE(TIMER_ANY, 1000), TAKE(TIMER_ANY, 1000)); timer_start(-1);`,
  );
  expect([run.lines, run.warnings]).toEqual([["7 2 1 6 -1 -1", "7 5"], [expect.stringContaining("no timer -1")]]);
});

test.each(["interpreter", "compiled"] as const)("callbacks interrupt loops, sleeps and getkey (%s)", (engine) => {
  const run = runGint(
    "cg",
    `static int volatile ticks; int timer = timer_configure(TIMER_ANY, 10000, GINT_CALL_INC(&ticks)); timer_start(timer);
    while (ticks < 3) {} sleep_ms(45); SHOW(ticks); timer_pause(timer); sleep_us(50000); SHOW(ticks);
    timer_start(timer); getkey(); SHOW(ticks); while (ticks < 30) sleep(); timer_stop(timer); sleep_ms(50); SHOW(ticks);`,
    { engine, input: "wait 230ms; press EXE" },
  );
  expect(run.lines).toEqual(["7", "7", "17", "30"]);
});

test("a callback gets four words, stops its timer, and is interrupted by a higher level only", () => {
  const run = runGint(
    "cg",
    `int timer = timer_configure(1 | TIMER_Pphi_16, 1843, GINT_CALL(slow, 1, "text", 1.5f, -4));
    timer_start(timer_configure(0, 11000, GINT_CALL(say, "high"))); timer_start(timer_setup(TIMER_ETMU, 1500, say, "low"));
    timer_start(timer); timer_wait(timer); SHOW(timer_configure(1, 1, GINT_CALL_NULL), sizeof(gint_call_t));`,
    {
      outside: `int say(char const *text) { puts(text); return TIMER_STOP; }
      int slow(int a, char const *b, int bits, int d) { printf("%d %s %x %d\\n", a, b, bits, d); sleep_us_spin(2000); return say("done"); }`,
    },
  );
  expect(run.lines).toEqual(["1 text 3fc00000 -4", "high", "done", "low", "1 20"]);
});

test("timers stand still in the operating system's world", () => {
  const run = runGint(
    "fx",
    `timer_start(timer_configure(TIMER_ANY, 10000, GINT_CALL_INC(&ticks))); SHOW(gint_world_switch(GINT_CALL(work, 40)), ticks); sleep_ms(15); SHOW(ticks);`,
    {
      outside:
        "int volatile ticks; int work(int n) { for (int start = rtc_ticks(); rtc_ticks() - start < 9;) {} return n + 2; }",
    },
  );
  expect(run.lines).toEqual(["42 0", "1"]);
});

test("the RTC keeps the calendar, and has a periodic interrupt", () => {
  const run = runGint(
    "cg",
    `rtc_time_t t; rtc_set_time(&(rtc_time_t){ .year = 2024, .month = 2, .month_day = 28, .hours = 23, .minutes = 59, .seconds = 59 });
    static int volatile calls; rtc_periodic_enable(RTC_4Hz, GINT_CALL_INC(&calls)); sleep_ms(2600); rtc_periodic_disable();
    rtc_get_time(&t); SHOW(t.year, t.month, t.month_day, t.week_day, t.hours, t.seconds, t.ticks, rtc_ticks(), clock(), calls);`,
    { outside: "#include <time.h>" },
  );
  expect(run.lines).toEqual(["2024 2 29 4 0 1 76 204 1593750 10"]);
});

test.each([
  ["fx", {}, "450 16 29491200 29491200 14745600"],
  ["fx", { model: "g-iii" }, "450 16 58982400 29491200 14745600"],
  ["cg", {}, "450 16 117964800 58982400 29491200"],
])("clock_freq on gint-%s %j", (model, settings, line) => {
  const body = "clock_frequency_t const *f = clock_freq(); SHOW(f->FLL, f->PLL, f->Iphi_f, f->Bphi_f, f->Pphi_f);";
  expect(runGint(model, body, { settings }).lines).toEqual([line]);
});

test.each([
  ["cg", 7372],
  ["fx", 3686],
])("libprof on gint-%s counts ticks of Pphi/4, once through a recursion", (model, ticksPerMs) => {
  const run = runGint(
    model,
    `prof_init(); descend(3); descend(0); SHOW(deep.rec, prof_time(deep) / 100, deep.elapsed / 5 / 100);
    prof_t flat = prof_make(); prof_enter_norec(flat) sleep_ms(2); prof_leave_norec(flat) SHOW(prof_time(flat) / 100);
    SHOW(prof_exec({ int a = 1, b = 2; sleep_ms(a + b); }) / 100, prof_exec({}));
    uint32_t before = *prof_tcnt; sleep_us(10); SHOW(*prof_tcnt < before);`,
    {
      outside: `${PROF}\nstatic prof_t deep = prof_make();
      void descend(int n) { prof_enter(deep); sleep_ms(1); if (n) descend(n - 1); prof_leave(deep); }`,
    },
  );
  expect(run.lines).toEqual([`0 50 ${Math.floor(ticksPerMs / 100)}`, "20", "30 0", "1"]);
});

test("libprof holds a TMU, and fails if none is free", () => {
  const run = runGint(
    "cg",
    `SHOW(prof_init(), timer_setup(TIMER_TMU, 9, NULL), timer_setup(TIMER_TMU, 9, NULL), timer_setup(TIMER_TMU, 9, NULL));
    prof_quit(); SHOW(timer_setup(TIMER_TMU, 9, NULL), prof_init());`,
    { outside: PROF },
  );
  expect(run.lines).toEqual(["0 1 0 -1", "2 1"]);
});

test("clock_set_speed changes how long code takes and how libprof's ticks are read, but not a timer's period", () => {
  const run = runGint(
    "cg",
    `static int volatile ticks; prof_init(); timer_start(timer_configure(TIMER_TMU, 10000, GINT_CALL_INC(&ticks)));
    prof_t old = prof_make(); prof_enter(old); sleep_ms(26); prof_leave(old);
    int normal = work(); clock_set_speed(CLOCK_SPEED_F4); SHOW(clock_get_speed(), clock_freq()->Iphi_f);
    clock_set_speed(CLOCK_SPEED_F2); SHOW((100 * work() + normal / 2) / normal);
    clock_set_speed(CLOCK_SPEED_F5); SHOW((100 * work() + normal / 2) / normal, prof_time(old) / 1000, prof_exec({ sleep_ms(26); }) / 1000);
    ticks = 0; sleep_ms(200); SHOW(ticks);`,
    { outside: `${PROF}\nint work(void) { return prof_exec({ for (int volatile n = 0; n < 50000; n++) {} }); }` },
  );
  expect(run.lines).toEqual(["4 235929600", "200", "62 16 26", "20"]);
});

test("the clock generator and the RTC can be reached by their registers", () => {
  const run = runGint(
    "cg",
    `SH7305_CPG.FRQCR.IFC = 2; SH7305_CPG.FRQCR.KICK = 1; while (SH7305_CPG.LSTATS & 1) {} cpg_compute_freq();
    SHOW(clock_freq()->Iphi_f, SH7305_CPG.FLLFRQ.FLF, clock_get_speed(), SH7305_RTC.RHRCNT.TENS, SH7305_RTC.RHRCNT.ONES, SH7305_RTC.RYRCNT.word == 0x2024);`,
    { outside: "#include <gint/mpu/cpg.h>\n#include <gint/mpu/rtc.h>" },
  );
  expect(run.lines).toEqual(["29491200 900 0 1 2 1"]);
});

test("a call can be filled in by its members, or be static", () => {
  const body = `static gint_call_t const kept = GINT_CALL(puts, "kept"); gint_call(kept);
    gint_call((gint_call_t){ .function = puts, .args = { { .pc_c = "built" } } }); SHOW(gint_call(GINT_CALL_NULL));`;
  expect(runGint("fx", body).lines).toEqual(["kept", "built", "-1"]);
});
