import { expect, test } from "vitest";
import { runC } from "../../../support/run.ts";
import { runGint } from "./support.ts";

test("BFile, POSIX calls and stdio reach the same files", () => {
  const run = runGint(
    "cg",
    String.raw`uint16_t const *path = u"\\\\fls0\\a.dat"; int size = 4, search; char text[9] = ""; uint16_t name[20]; struct BFile_FileInfo info;
    SHOW(BFile_Open(path, BFile_ReadOnly), BFile_Create(path, BFile_File, &size), BFile_Create(path, BFile_File, &size));
    int file = BFile_Open(path, BFile_WriteOnly); BFile_Write(file, "abcd", 4); BFile_Close(file);
    FILE *stream = fopen("a.dat", "a"); fputs("ef", stream); fclose(stream);
    file = open("/a.dat", O_RDWR); lseek(file, 1, SEEK_SET); write(file, "B", 1); close(file);
    file = BFile_Open(path, BFile_ReadOnly); SHOW(BFile_Size(file), BFile_Read(file, text, 5, 1)); puts(text); BFile_Close(file);
    SHOW(BFile_FindFirst(u"\\\\fls0\\*.dat", &search, name, &info), name[0], info.file_size, BFile_FindNext(search, name, &info)); BFile_FindClose(search);
    struct { int count; struct dirent **entries; } *listing = fugue_dir_explore("/"); printf("%d %s\n", listing->count, listing->entries[0]->d_name); fugue_dir_close(listing);
    SHOW(BFile_Remove(path), fopen("a.dat", "r") == NULL);`,
    {
      outside:
        "#include <dirent.h>\n#include <fcntl.h>\n#include <unistd.h>\nvoid *fugue_dir_explore(char const *); int fugue_dir_close(void *);",
    },
  );
  expect([run.lines, run.warnings]).toEqual([["-1 0 -13", "6 5", "Bcdef", "0 97 6 -16", "1 a.dat", "0 1"], []]);
});

test("kmalloc takes from a named arena, and malloc from an added default one when the first is full", () => {
  const run = runGint(
    "fx",
    `static char room[4096]; kmalloc_arena_t arena = { .name = "extra", .start = room, .end = room + sizeof room, .is_default = true };
    #define IN_ROOM(block) ((size_t)((char *)(block) - room) < sizeof room)
    kmalloc_init_arena(&arena, true); kmalloc_add_arena(&arena); size_t size;
    char *own = kmalloc(100, "extra"); *own = 7; own = krealloc(own, 200);
    SHOW(IN_ROOM(own), *own, IN_ROOM(kmalloc(8, NULL)), kmalloc(5000, "extra") == NULL, kmalloc(1, "none") == NULL, arena.stats.live_blocks);
    kmalloc_max(&size, "_uram"); SHOW(size > 90000, IN_ROOM(malloc(1000))); kfree(own); SHOW(arena.stats.live_blocks);`,
  );
  expect(run.lines).toEqual(["1 7 0 1 1 1", "1 1", "1"]);
});

test("USB and the serial port say that nothing is connected", () => {
  const run = runGint(
    "fx",
    `usb_open((usb_interface_t const *[]){ &usb_ff_bulk, NULL }, GINT_CALL(puts, "open")); SHOW(usb_is_open()); usb_fxlink_screenshot(true);
    unsigned char byte; __Serial_Open(NULL); SHOW(__Serial_ReadByte(&byte), *(uint16_t volatile *)0xa4410010); *(char volatile *)0xa441000c = 1;
    intc_handler_function(0xc00, abort); intc_handler_function(0xc20, GINT_CALL(abort)); usb_open_wait();`,
    { outside: "#include <gint/usb-ff-bulk.h>\nint __Serial_Open(void *), __Serial_ReadByte(void *);", end: "idle" },
  );
  expect([run.lines, run.report.end]).toEqual([["0", "1 96"], "idle"]);
  expect(run.warnings).toEqual(
    ["usb_fxlink_screenshot", "serial port", "0xc00", "0xc20", "usb_open_wait"].map((part) =>
      expect.stringContaining(part),
    ),
  );
});

const HUGE = "char volatile huge[100000]; huge[0] = 1; SHOW(huge[0]);";
const DEEP = "int deep(int n) { char volatile some[1000]; some[0] = n; return n ? deep(n - 1) + some[0] : 0; }";

test.each([
  [HUGE, {}, undefined, 1],
  [HUGE, { "huge-frames": "fault" }, "stack overflow", 0],
  [HUGE, { stack: "128" }, undefined, 0],
  ["SHOW(deep(20));", {}, "stack overflow", 0],
  ["SHOW(deep(20));", { stack: "32" }, undefined, 0],
  ["*(int volatile *)4 = 1;", {}, "bad address", 0],
  ["*(int volatile *)4 = 1;", { null: "warn" }, undefined, 1],
  ["gint_panic(0x40);", {}, "panic", 0],
])("%s with %j gives the fault %s and %i warnings", (body, settings, kind, warnings) => {
  const run = runGint("cg", body, {
    settings,
    outside: `#include <gint/exc.h>\n${DEEP}`,
    end: kind ? "fault" : "exit",
  });
  expect([run.report.fault?.kind, run.warnings.length]).toEqual([kind, warnings]);
});

test("the C library's headers bring in the integer types, as fxlibc's do", () => {
  const run = runC("#include <stdlib.h>\nint main(void) { uint8_t n = RAND_MAX >> 24; return n; }", {
    device: "gint-fx",
  });
  expect(run.report.exitCode).toBe(127);
});

test.each([
  ["fx", "1 0 0 1", "FX9860G_SH4"],
  ["cg", "0 1 0 0", "FXCG50"],
  ["cp", "0 0 1 0", "FXCP400"],
])("gint-%s knows what it is", (model, line, calculator) => {
  const run = runGint(
    model,
    `SHOW(GINT_HW_FX, GINT_HW_CG, GINT_HW_CP, GINT_RENDER_MONO); SHOW(gint[HWCALC] == HWCALC_${calculator});`,
  );
  expect(run.lines).toEqual([line, "1"]);
});

test("DMA copies and fills, and its callback is an interrupt", () => {
  const run = runGint(
    "cg",
    `static uint32_t from[8], to[16]; static int volatile done; dma_memset(from, 7, 32); dma_memcpy(to, from, 32);
    dma_transfer_async(1, DMA_4B, 2, &from[0], DMA_FIXED, &to[15], DMA_DEC, GINT_CALL_SET(&done)); while (!done) {}
    SHOW(to[7], to[8], to[13], to[14], to[15]); void *buffer;
    gint_set_onchip_save_mode(GINT_ONCHIP_BACKUP, to); int mode = gint_get_onchip_save_mode(&buffer); SHOW(mode, buffer == to);`,
    { outside: "#include <gint/dma.h>" },
  );
  expect(run.lines).toEqual(["7 0 0 7 7", "1 1"]);
});

test("a call to the operating system through a stub of machine code is answered, or named", () => {
  const run = runGint(
    "fx",
    `static uint32_t stub[] = { 0xd201d002, 0x422b0009, 0x80010070, 0x3b }; int (*call)(void) = (void *)stub;
    SHOW(call() == rtc_ticks()); stub[3] = 0x123; call();`,
    { end: "fault" },
  );
  expect([run.lines, run.report.fault?.message]).toEqual([["1"], expect.stringContaining("0x123 is not implemented")]);
});

test("the operating system's test of elapsed time allows for midnight", () => {
  const run = runGint(
    "fx",
    `static uint32_t stub[] = { 0xd201d002, 0x422b0009, 0x80010070, 60 }; int (*elapsed)(int, int) = (void *)stub;
    int start = rtc_ticks(); sleep_ms(61000); SHOW(elapsed(start, 60000), elapsed(start, 62000));`,
    { settings: { date: "2031-07-04T23:59" }, maxTime: "70s" },
  );
  expect(run.lines).toEqual(["1 0"]);
});

test("gint's serial port is the operating system's", () => {
  const run = runGint(
    "fx",
    "SHOW(__Serial_Open(0)); SHOW(serial_is_open(), __Serial_Open(0)); serial_close(); SHOW(__Serial_IsOpen());",
    {
      outside: "#include <gint/serial.h>\nint __Serial_Open(void *), __Serial_IsOpen(void);",
    },
  );
  expect(run.lines).toEqual(["0", "1 3", "3"]);
});

test("a call that is declared and not implemented is named", () => {
  const run = runGint("cg", "intc_handler(0x400, NULL, 0);", { end: "fault" });
  expect(run.report.fault?.message).toContain("intc_handler");
});

test("an fx add-in can read its own header", () => {
  const run = runGint("fx", 'printf("%.14s\\n", (char *)0x0030003c);', { settings: { date: "2031-07-04T09:05" } });
  expect(run.lines).toEqual(["2031.0704.0905"]);
});
