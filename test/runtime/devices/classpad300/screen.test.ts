import { expect, test } from "vitest";
import { checkClassPad, runClassPad } from "./support.ts";

const outside = "BITMAP one[4800] = { 0xC0 }, two[4800] = { 0xA0 };";
const START = "GrayScales::Initialize(); GrayScales::SetBuffers(one, two); GrayScales::Start();";

test("a buffer goes to the screen and comes back", () => {
  const { area } = checkClassPad(
    `one[4799] = 1; CopyToScreen(one); one[0] = 0; CopyFromScreen(two); EQUAL(two[0], 0xC0); EQUAL(two[4799], 1);`,
    { outside },
  );
  expect([...area(0, 0, 3, 1), ...area(158, 239, 2, 1)]).toEqual(["##.", ".#"]);
});

test("the VRAM shows at the outermost EndDraw", () => {
  const { area, report } = runClassPad(
    `BITMAP *screen = (BITMAP *)VRAM_ADRS;
    BeginDraw(); BeginDraw();
    DrawBitmap(icon.pStart, icon.wWidth, icon.wHeight, 1, 0, screen, 160, 240);
    EndDraw(); EndDraw();
    screen[0] = 0xFF;`,
    {
      outside: "ROMDATA UCHAR rows[2] = { 0x90, 0x60 }; PegBitmap icon = { 0x00, 1, 4, 2, 0x000000ff, (UCHAR *)rows };",
    },
  );
  expect(area(0, 0, 6, 2)).toEqual([".#..#.", "..##.."]);
  expect(report.frames).toBe(1);
});

test("two planes make gray, and a change to them is a new frame", () => {
  const { pixel, report } = runClassPad(`${START} __sleep_micros(100000); two[20] = 0x80; __sleep_micros(1000000);`, {
    outside,
    maxTime: "500ms",
    end: "time-limit",
  });
  const shades = [pixel(0, 0), pixel(1, 0), pixel(2, 0), pixel(3, 0), pixel(0, 1)];
  expect(shades).toEqual(["000000", "808080", "808080", "ffffff", "808080"]);
  expect(report.frames).toBe(2);
});

test.each(["GrayScales::Stop()", "SH3Timer::Stop(SH3Timer::TIMER_0)"])("%s ends the flicker", (stop) => {
  const { area } = runClassPad(`${START} __sleep_micros(100000); ${stop}; __sleep_micros(1000000);`, {
    outside,
    maxTime: "500ms",
    end: "time-limit",
  });
  expect(area(0, 0, 4, 1)[0]).toMatch(/^#(#\.|\.#)\.$/);
});

test("Restore puts timer 0 back", () => {
  const { warnings } = checkClassPad(
    `using namespace SH3Timer;
    SetClockFreq(TIMER_0, FRQ_920KHZ); SetTimerFreq(TIMER_0, 1234);
    ${START}
    EQUAL(GetClockFreq(TIMER_0), FRQ_57KHZ);
    GrayScales::Stop(); GrayScales::Restore();
    EQUAL(GetClockFreq(TIMER_0), FRQ_920KHZ); EQUAL(GetTimerFreq(TIMER_0), 1234);`,
    { outside },
  );
  expect(warnings).toEqual([]);
});

test("gray that is left running, or started too soon, is a warning", () => {
  const { warnings } = runClassPad(`GrayScales::Start();\n${START}`, { outside });
  expect(warnings).toEqual([
    expect.stringMatching(/^1: GrayScales::Start does nothing/),
    expect.stringMatching(/^2: timer 0 is left running/),
  ]);
});
