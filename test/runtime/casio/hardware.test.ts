import { expect, test } from "vitest";
import { Build } from "../../../host/build/built.ts";
import { Settings } from "../../../runtime/settings.ts";
import { buildC, runBuild } from "../../support/run.ts";
import { runPrizm } from "../devices/prizm/support.ts";

const outside = `
#define BYTE(address) (*(volatile unsigned char *)(address))
#define WORD(address) (*(volatile unsigned short *)(address))
#define LONG(address) (*(volatile unsigned *)(address))
#define SELECT(number) (BYTE(0xA405013C) &= ~0x10, WORD(0xB4000000) = number, BYTE(0xA405013C) |= 0x10)
void dma(unsigned from, unsigned to, unsigned count, unsigned control) {
  LONG(0xA4150030) &= ~(1 << 21);
  LONG(0xFE008020) = from & 0x1FFFFFFF; LONG(0xFE008024) = to & 0x1FFFFFFF; LONG(0xFE008028) = count;
  LONG(0xFE00802C) = control; WORD(0xFE008060) = 1; LONG(0xFE00802C) |= 1;
}
void finish(void) { while (!(LONG(0xFE00802C) & 2) && !(WORD(0xFE008060) & 4)) {} }`;

test.each(["cg20", "cg50"])("on a %s, both VRAM addresses are the same memory", (model) => {
  const run = runPrizm(
    `WORD(0xA8000000) = 0xF800; WORD(0xAC000002) = 0x07E0; WORD(0x88000004) = 0x001F; Bdisp_PutDisp_DD();
    SHOW(getDeviceType());`,
    { outside, settings: { model } },
  );
  expect([0, 1, 2].map((x) => run.pixel(x, 0))).toEqual(["ff0000", "00ff00", "0000ff"]);
  expect(run.lines).toEqual([model === "cg20" ? "0" : "1"]);
});

test("an image built for one model runs as the other", () => {
  const { image, variant } = buildC(
    `#include <fxcg/display.h>
    int main(void) { *(color_t *)0xA8000000 = COLOR_RED; Bdisp_PutDisp_DD(); return GetVRAMAddress() == (void *)0xAC000000; }`,
    { device: "prizm" },
  );
  const run = runBuild(new Build(image, variant, new Settings(variant.device.settings, { model: "cg50" }), []));
  expect([run.pixel(0, 0), run.report.exitCode]).toEqual(["ff0000", 1]);
});

test("DMA sends a strip to the panel, and ends after the bus's time", () => {
  const run = runPrizm(
    `Bdisp_Fill_VRAM(COLOR_RED, 3); Bdisp_DefineDMARange(6, 389, 10, 19); Bdisp_DDRegisterSelect(0x202);
    dma((unsigned)GetVRAMAddress(), 0xB4000000, 384 * 10 / 16, 0x00101400);
    SHOW(LONG(0xFE00802C) & 2); finish(); SHOW(LONG(0xFE00802C) & 2, LONG(0xFE008028));`,
    { outside },
  );
  expect([9, 10, 19, 20].map((y) => run.pixel(383, y))).toEqual(["ffffff", "ff0000", "ff0000", "ffffff"]);
  expect([run.lines, run.report.frames]).toEqual([["0", "2 0"], 1]);
});

test("DMA fills memory from on-chip RAM, and flags a bad address", () => {
  const run = runPrizm(
    `static unsigned words[4]; LONG(0xE5200000) = 7;
    dma(0xE5200000, (unsigned)words, 3, 0x4410); finish(); SHOW(words[0], words[2], words[3]);
    dma(0x10000000, (unsigned)words, 1, 0x5410); finish(); SHOW(WORD(0xFE008060) & 4);
    LONG(0xE5007000) = 5; SHOW(LONG(0xE500F000));`,
    { outside },
  );
  expect(run.lines).toEqual(["7 7 0", "4", "5"]);
  expect(run.warnings).toEqual([expect.stringContaining("DMA")]);
});

test("the LCD port takes pixels into a window set by either controller's commands", () => {
  const run = runPrizm(
    `SELECT(0x211); WORD(0xB4000000) = 395 - 7; SELECT(0x210); WORD(0xB4000000) = 395 - 8;
    SELECT(0x2B); for (int i = 0; i < 4; i++) WORD(0xB4000000) = "\\0\\3\\0\\4"[i];
    SELECT(0x202); for (int i = 0; i < 4; i++) WORD(0xB4000000) = i < 3 ? 0 : 0x001F;`,
    { outside },
  );
  const points = [
    [0, 3],
    [1, 3],
    [3, 3],
    [1, 4],
    [2, 4],
  ];
  expect(points.map(([x, y]) => run.pixel(x, y))).toEqual(["ffffff", "000000", "ffffff", "000000", "0000ff"]);
  expect(run.report.frames).toBe(1);
});

test("the RTC's registers show the calendar, and set it while it is stopped", () => {
  const run = runPrizm(
    `OS_InnerWait_ms(500);
    printf("%x-%x-%x %x %x:%x:%x %d\\n", WORD(0xA413FECE), BYTE(0xA413FECC), BYTE(0xA413FECA), BYTE(0xA413FEC8),
      BYTE(0xA413FEC6), BYTE(0xA413FEC4), BYTE(0xA413FEC2), BYTE(0xA413FEC0));
    BYTE(0xA413FEDE) = 2; BYTE(0xA413FECC) = 0x02; BYTE(0xA413FECA) = 0x15; BYTE(0xA413FEC6) = 0; BYTE(0xA413FEDE) = 1;
    SHOW(BYTE(0xA413FECC), RTC_GetTicks() / 128);`,
    { outside, settings: { date: "2023-12-31T13:45:10" } },
  );
  expect(run.lines).toEqual(["2023-12-31 0 13:45:10 64", `2 ${45 * 60 + 10}`]);
});

test("a kicked FRQCR changes the processor's speed", () => {
  const run = runPrizm("LONG(0xA4150000) = (LONG(0xA4150000) & 0xC0FFFFFF) | 23 << 24 | 1u << 31;", { outside });
  expect(run.session.board.clock.frequency).toBe(58_982_400 * 1.5);
});

test("DMA channel 0 has ended at the start, and again after the OS has sent the screen", () => {
  const run = runPrizm(
    `int key; SHOW(LONG(0xFE00802C) & 3, LONG(0xFE00803C) & 3);
    LONG(0xFE00802C) = 0; SHOW(LONG(0xFE00802C)); Bdisp_PutDisp_DD(); SHOW(LONG(0xFE00802C) & 3);
    LONG(0xFE00802C) = 0; Bdisp_PutDisp_DD_stripe(3, 4); SHOW(LONG(0xFE00802C) & 3);
    LONG(0xFE00802C) = 0; GetKey(&key); SHOW(LONG(0xFE00802C) & 3);`,
    { outside, input: "press EXE" },
  );
  expect(run.lines).toEqual(["2 0", "0", "2", "2", "2"]);
});

test("the OS leaves the LCD ready for the pixels of the area that it sent", () => {
  const run = runPrizm("Bdisp_DefineDMARange(9, 9, 9, 9); Bdisp_PutDisp_DD_stripe(5, 6); WORD(0xB4000000) = 0;", {
    outside,
  });
  expect([run.pixel(0, 5), run.pixel(3, 9)]).toEqual(["000000", "ffffff"]);
});

const WINDOW = "Bdisp_DefineDMARange(6, 389, 0, 215); Bdisp_DDRegisterSelect(0x202);";
const SEND = "dma((unsigned)GetVRAMAddress(), 0xB4000000, 384 * 8 / 16, 0x00101400); finish();";

test.each([
  ["strips in one window", `${WINDOW} for (int n = 0; n < 27; n++) { ${SEND} }`],
  [
    "pieces that end within a row",
    `${WINDOW} for (int n = 0; n < 81; n++) { dma((unsigned)GetVRAMAddress(), 0xB4000000, 64, 0x00101400); finish(); }`,
  ],
  [
    "a window for each strip, upwards",
    `for (int y = 208; y >= 0; y -= 8) { Bdisp_DefineDMARange(6, 389, y, y + 7); Bdisp_DDRegisterSelect(0x202); ${SEND} }`,
  ],
  [
    "columns through the port",
    `for (int x = 6; x < 20; x++) {
      Bdisp_DefineDMARange(x, x, 0, 9); Bdisp_DDRegisterSelect(0x202);
      for (int y = 0; y < 10; y++) WORD(0xB4000000) = 0;
    }`,
  ],
  ["the OS's stripes", "for (int y = 0; y < 216; y += 24) Bdisp_PutDisp_DD_stripe(y, y + 23);"],
])("a picture sent as %s is one frame", (_, picture) => {
  const run = runPrizm(`for (int frame = 0; frame < 3; frame++) { ${picture} }`, { outside });
  expect(run.report.frames).toBe(3);
});

test("a strip begins a frame after a whole screen, or after a pause", () => {
  const run = runPrizm(`Bdisp_PutDisp_DD_stripe(0, 9); Bdisp_PutDisp_DD(); Bdisp_PutDisp_DD_stripe(10, 19);
    OS_InnerWait_ms(200); Bdisp_PutDisp_DD_stripe(20, 29); Bdisp_PutDisp_DD_stripe(30, 39);`);
  expect(run.report.frames).toBe(4);
});

test("the RS memory keeps what is stored, and the three registers that identify the processor can be read", () => {
  const run = runPrizm(
    "BYTE(0xFD8016AC) += 3; SHOW(BYTE(0xFD8016AC), LONG(0xFF000030) >> 24, LONG(0xFF000040), LONG(0xFF000044) >> 8);",
    { outside },
  );
  expect(run.lines).toEqual([`3 16 0 ${0x2c}`]);
});
