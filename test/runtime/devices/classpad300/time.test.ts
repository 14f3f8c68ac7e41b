import { describe, expect, test } from "vitest";
import { checkClassPad, runClassPad } from "./support.ts";

describe("SH3Timer", () => {
  const outside = "using namespace SH3Timer;";

  test.each([
    ["FRQ_3MHZ", 3_682_419],
    ["FRQ_920KHZ", 920_385],
    ["FRQ_230KHZ", 230_147],
    ["FRQ_57KHZ", 57_538],
  ])("counts down at %s", (name, hertz) => {
    checkClassPad(`
      SH3Timer::SetClockFreq(SH3Timer::TIMER_2, SH3Timer::${name});
      EQUAL(SH3Timer::GetClockFreq(SH3Timer::TIMER_2), SH3Timer::${name});
      SH3Timer::SetCount(SH3Timer::TIMER_2, 10000000);
      SH3Timer::Start(SH3Timer::TIMER_2);
      __sleep_micros(1000000);
      SH3Timer::Stop(SH3Timer::TIMER_2);
      __sleep_micros(1000000);
      BETWEEN(10000000 - SH3Timer::GetCount(SH3Timer::TIMER_2), ${hertz}, ${Math.ceil(hertz * 1.0001)});`);
  });

  test("underflows once a period, and reports it once", () => {
    const { report } = checkClassPad(
      `SetClockFreq(TIMER_0, FRQ_57KHZ);
      SetTimerFreq(TIMER_0, 5753);
      EQUAL(GetTimerFreq(TIMER_0), 5753);
      Start(TIMER_0);
      for (int period = 0; period < 3; period++) {
        EQUAL(HasUnderflowed(TIMER_0), false);
        while (!HasUnderflowed(TIMER_0)) {}
        BETWEEN(GetCount(TIMER_0), 5750, 5753);
      }
      Stop(TIMER_0);`,
      { outside },
    );
    expect(Math.round(report.deviceMicros / 1000)).toBe(300);
    expect(report.warnings).toEqual([]);
  });

  test("starts and stops all three at once", () => {
    checkClassPad(
      `for (int timer = 0; timer < 3; timer++) SetClockFreq((TIMER)timer, FRQ_57KHZ), SetCount((TIMER)timer, 1000);
      StartAll(); __sleep_micros(10000); StopAll(); __sleep_micros(10000);
      for (int timer = 0; timer < 3; timer++) BETWEEN(GetCount((TIMER)timer), 422, 425);`,
      { outside },
    );
  });

  test("left running at exit is a warning where it was started", () => {
    const { warnings } = runClassPad("Start(TIMER_0); Stop(TIMER_0);\nStart(TIMER_1);", { outside });
    expect(warnings).toEqual([expect.stringMatching(/^2: timer 1 is left running/)]);
  });
});

describe("RTCClock", () => {
  const outside = `using namespace RTCClock;
    const char *now() {
      static char text[32];
      DateTime time;
      GetDateTime(time);
      sprintf(text, "%d %02x-%02x-%02x %02x:%02x:%02x", time.uc_WeekDay, time.uc_Year, time.uc_Month, time.uc_Day, time.uc_Hour, time.uc_Minute, time.uc_Seconde);
      return text;
    }`;

  test("keeps BCD, and sets only the fields of the mask", () => {
    checkClassPad(
      `DateTime time = { 0x59, 0x59, 0x23, RTC_WD_SATURDAY, 0x28, 0x02, 0x08, 0xFF };
      RTCClock::SetDateTime(time);
      __sleep_micros(1500000);
      TEXT(now(), "0 08-02-29 00:00:00");
      time.uc_MaskEnb = DT_ENB_HOUR | DT_ENB_DAY;
      SetDateTime(time);
      TEXT(now(), "0 08-02-28 23:00:00");
      unsigned char hour, minute, second;
      __sleep_micros(75000000);
      LibGetTime2(&hour, &minute, &second);
      EQUAL(hour * 10000 + minute * 100 + second, 230115);`,
      { outside, maxTime: "100s" },
    );
  });

  test("reads a time that is not BCD as plain numbers, with a warning", () => {
    const { warnings } = checkClassPad(
      `DateTime time = { 20, 35, 10, RTC_WD_FRIDAY, 17, 11, 06, 0xFF };
      EQUAL(time.IsValid(), false);
      SetDateTime(time);
      TEXT(now(), "5 06-11-17 10:35:20");
      time.uc_MaskEnb = DT_ENB_SECONDE | DT_ENB_MINUTE | DT_ENB_WEEKDAY | DT_ENB_YEAR;
      EQUAL(time.IsValid(), true);
      time.uc_MaskEnb = DT_ENB_MONTH;
      EQUAL(time.IsValid(), false);`,
      { outside },
    );
    expect(warnings).toEqual([expect.stringMatching(/^3: .* not valid BCD/)]);
  });

  test.each([
    ["30", "12:00:00"],
    ["31", "12:01:00"],
  ])("rounds %s seconds to %s", (seconds, rounded) => {
    checkClassPad(`RTCClock::AdjustSec(); TEXT(now(), "1 24-01-01 ${rounded}");`, {
      outside,
      settings: { date: `2024-01-01T12:00:${seconds}` },
    });
  });

  test("stands still while it is stopped", () => {
    checkClassPad(
      `EQUAL(RTCClock::IsRunning(), true);
      RTCClock::Run(false); __sleep_micros(3000000);
      EQUAL(IsRunning(), false);
      TEXT(now(), "1 24-01-01 12:00:00");
      Run(true); __sleep_micros(2000000);
      TEXT(now(), "1 24-01-01 12:00:02");`,
      { outside },
    );
  });
});
