import { describe, expect, test } from "vitest";
import { runPrizm } from "./support.ts";

const [RED, BLUE, WHITE, BLACK] = ["ff0000", "0000ff", "ffffff", "000000"];

test.each([" ", ">"])("a bar of spaces that starts with '%s' does not split the text over it", (first) => {
  const run = runPrizm(`
    int x = 0, y = 0;
    PrintMini(&x, &y, "${first.padEnd(60)}", 0, -1, 0, 0, COLOR_WHITE, COLOR_BLACK, 1, 0);
    x = 31;
    PrintMini(&x, &y, "Create Directory Test", 0, -1, 0, 0, COLOR_WHITE, COLOR_BLACK, 1, 0); Bdisp_PutDisp_DD();`);
  expect(run.report.screenText.join(" ")).toMatch(/^(> +)?Create Directory Test$/);
});

describe("pixels", () => {
  test("only a transfer reaches the panel, and a stripe only its rows", () => {
    const run = runPrizm(
      `Bdisp_Fill_VRAM(COLOR_RED, 3); Bdisp_PutDisp_DD_stripe(10, 11); Bdisp_SetPoint_DD(5, 5, COLOR_BLUE);`,
    );
    expect([9, 10, 11, 12].map((y) => run.pixel(383, y))).toEqual([WHITE, RED, RED, WHITE]);
    expect([run.pixel(5, 5), run.report.frames]).toEqual([BLUE, 2]);
  });

  test("shapes count y from below the status area", () => {
    const run = runPrizm(`
      Bdisp_FilledRectangle(0, 0, 9, 9, TEXT_COLOR_RED); Bdisp_Rectangle(20, 0, 29, 9, TEXT_COLOR_BLUE);
      Bdisp_SetPointWB_VRAM(40, 0, 0x1234); Bdisp_SetPoint_VRAM(-1, 0, 0);
      SHOW(Bdisp_GetPoint_VRAM(40, 24)); Bdisp_PutDisp_DD();`);
    const points = [
      [0, 23],
      [0, 24],
      [9, 33],
      [10, 33],
      [29, 33],
      [25, 28],
    ];
    expect(points.map(([x, y]) => run.pixel(x, y))).toEqual([WHITE, RED, RED, WHITE, BLUE, WHITE]);
    expect(run.lines).toEqual([String(0x1234)]);
  });

  test("fills, shades and inverts an area, and saves the VRAM", () => {
    const run = runPrizm(`
      Bdisp_AreaClr(&(struct display_fill){ 0, 0, 3, 0, 1 }, 1, COLOR_RED);
      Bdisp_AreaClr(&(struct display_fill){ 3, 0, 4, 0, 4 }, 1, 0);
      Bdisp_AreaClr(&(struct display_fill){ 0, 0, 1, 0, 3 }, 1, COLOR_BLUE);
      SaveVRAM_1(); Bdisp_AllCr_VRAM(); SHOW(Bdisp_GetPoint_VRAM(0, 0)); LoadVRAM_1(); Bdisp_PutDisp_DD();`);
    expect([0, 1, 2, 3, 4].map((x) => run.pixel(x, 0))).toEqual([BLUE, RED, RED, "00ffff", BLACK]);
    expect(run.lines).toEqual(["65535"]);
  });

  test("draws sprites and graphs", () => {
    const run = runPrizm(`
      static const color_t sprite[] = { COLOR_RED, COLOR_BLUE }; static const unsigned char bits[] = { 0x80 };
      VRAM_CopySprite(sprite, 0, 0, 1, 2); VRAM_XORSprite(sprite, 1, 0, 1, 1);
      Bdisp_WriteGraphVRAM(&(struct display_graph){ .x = 2, .width = 2, .height = 1, .colormode = 2, .bitmap = (int)sprite });
      Bdisp_WriteGraphVRAM(&(struct display_graph){ .x = 2, .width = 2, .height = 1, .colormode = 3, .bitmap = (int)bits,
        .color_idx1 = TEXT_COLOR_BLACK, .color_idx2 = 5, .color_idx3 = 5 });
      Bdisp_PutDisp_DD();`);
    expect([0, 1, 2, 3].map((x) => run.pixel(x, 0))).toEqual([RED, "00ffff", BLACK, BLUE]);
    expect(run.pixel(0, 1)).toBe(BLUE);
  });

  test("8-colour mode shows the top bit of each channel, until it is left", () => {
    const body = "Bdisp_Fill_VRAM(COLOR_ORANGE, 3); Bdisp_PutDisp_DD();";
    const settings = { "start-colours": "8" };
    expect(runPrizm(body, { settings }).pixel(0, 0)).toBe("ffff00");
    expect(runPrizm(`${body} Bdisp_EnableColor(1);`, { settings }).pixel(0, 0)).toBe("ffa600");
  });
});

describe("text", () => {
  test("lies on a grid of 21 columns, and PrintXY skips two bytes", () => {
    const run = runPrizm(`
      PrintXY(2, 1, "xxAB", TEXT_MODE_INVERT, TEXT_COLOR_RED);
      locate_OS(18, 2); Print_OS("ab", 0, 0); Print_OS("\\xe6\\x91" "def", 0, 0);
      PrintCXY(5, 100, "pixels", 0, -1, COLOR_BLUE, COLOR_RED, 1, 0); Bdisp_PutDisp_DD();`);
    expect(run.report.screenText).toEqual(["AB", "ab→d", "pixels"]);
    expect([17, 18, 53, 54].map((x) => run.pixel(x, 24))).toEqual([WHITE, RED, RED, WHITE]);
    expect([123, 124].map((y) => run.pixel(5, y))).toEqual([WHITE, RED]);
  });

  test("PrintMini advances x, measures without drawing, and stops at its limit", () => {
    const run = runPrizm(`
      int x = 0, y = 0, measured = 0, tiny = 0, bold = 0, low = 100;
      PrintMini(&measured, &low, "00", 0, -1, 0, 0, 0, COLOR_RED, 0, 0);
      PrintMini(&x, &y, "0000", 0x40, 25, 0, 0, 0, COLOR_BLUE, 1, 0);
      PrintMiniMini(&tiny, &low, "00", 0, TEXT_COLOR_RED, 0); PrintMiniMini(&bold, &y, "00", 0x10, 0, 1);
      SHOW(measured, x, y, tiny, bold); Bdisp_PutDisp_DD();`);
    expect(run.lines).toEqual(["20 20 0 12 14"]);
    expect([run.report.screenText, run.pixel(0, 0), run.pixel(15, 124)]).toEqual([["00", "00"], BLUE, WHITE]);
  });

  test("a glyph's pointer draws that glyph, and labels show their words or their number", () => {
    const run = runPrizm(`
      unsigned short width; void *label, *glyph = GetMiniGlyphPtr('7', &width);
      PrintMiniGlyph(0, 0, glyph, 0, width, 0, 0, 0, 0, 0, COLOR_WHITE, 0);
      GetFKeyPtr(0x38, &label); FKey_Display(0, label); GetFKeyPtr(0x777, &label); FKey_Display(5, label);
      Bdisp_PutDisp_DD();`);
    expect(run.report.screenText.sort()).toEqual(["#777", "7", "DELETE"]);
  });
});

describe("boxes and the status area", () => {
  test("a message box covers the screen until it is popped", () => {
    const body = `int key; PrintXY(5, 3, "  under", 0, 0); MsgBoxPush(2); PrintXY(3, 4, "  over", 0, 0); GetKey(&key);
      MsgBoxPop(); AUX_DisplayErrorMessage(3); GetKey(&key);`;
    expect(runPrizm(body).report.screenText).toEqual(["over"]);
    expect(runPrizm(body, { input: "press EXE; expect ERROR 3; press EXIT" }).report.screenText).toEqual(["under"]);
  });

  test("GetKey draws the status area only while the add-in has it on", () => {
    const body = `int key; Bdisp_Fill_VRAM(COLOR_RED, 3); GetKey(&key); DefineStatusMessage("Ready", 1, 0, 0); GetKey(&key);
      EnableStatusArea(3); Bdisp_Fill_VRAM(COLOR_BLUE, 3); GetKey(&key);`;
    const after = (input: string) => {
      const run = runPrizm(body, { input });
      return [run.pixel(300, 0), ...run.report.screenText];
    };
    expect(["", "press SHIFT", "press 1; press 1"].map(after)).toEqual([[RED], [WHITE, "Ready", "S"], [BLUE]]);
  });

  test("bars show their share", () => {
    const run = runPrizm(`
      Scrollbar(&(struct scrollbar){ 0, 10, 5, 5, 0, 378, 0, 100, 6 });
      ProgressBar2(BYTES "Copying", 0, 4); ProgressBar2(BYTES "Copying", 1, 4);`);
    expect([run.pixel(380, 50), run.pixel(380, 100), run.pixel(119, 120), run.pixel(120, 120)]).toEqual([
      WHITE,
      BLUE,
      BLUE,
      WHITE,
    ]);
    expect(run.report.screenText).toEqual(["Copying"]);
  });
});

describe("the line editor", () => {
  const body = `unsigned char text[8] = ""; int start = 0, cursor = 0, key;
    DisplayMBString(text, start, cursor, 18, 1);
    while (GetKey(&key), key != KEY_CTRL_EXE) {
      if (key >= 30000) EditMBStringCtrl(text, 8, &start, &cursor, &key, 18, 1);
      else DisplayMBString(text, start, cursor = EditMBStringChar(text, 7, cursor, key), 18, 1);
    }
    printf("%s %d\\n", text, cursor);`;
  const type = (keys: string) => runPrizm(body, { input: `${keys} EXE`.replace(/\w+/g, "press $&;") });

  test("inserts, moves and deletes", () => {
    expect(type("9 AC 1 2 3 LEFT DEL ALPHA XTT").lines).toEqual(["1A3 2"]);
  });

  test("scrolls to the cursor, and stops when the buffer is full", () => {
    const run = type("1 2 3 4 5 6 7 8");
    expect([run.lines, run.report.screenText]).toEqual([["1234567 7"], ["567"]]);
  });
});
