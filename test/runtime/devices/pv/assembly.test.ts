import { describe, expect, test } from "vitest";
import { runPv } from "./support.ts";

const outside = "unsigned long _asm_run(char *, unsigned, unsigned);";

/** A C expression for BX:AX after the statements, which `|` separates. */
function call(statements: string, ax: number | string = 0, bx: number | string = 0) {
  return `_asm_run(${JSON.stringify(statements.replaceAll("|", "\n"))}, ${ax}, ${bx})`;
}

describe("inline assembly", () => {
  test("computes as an 8086 does", () => {
    const CASES: [string, number, number, string][] = [
      ["XCHG AL,AH", 0x1234, 0, "3412"],
      ["add ax,1|adc bx,0", 0xffff, 1, "20000"],
      ["sub al,2|sbb bx,bx", 0x0101, 5, "ffff01ff"],
      ["stc_: cmp ax,bx|inc ax|rcl bx,1", 1, 2, "50002"],
      ["mov cl,4|sar ax,cl|shr bx,cl", 0x8000, 0x8000, "800f800"],
      ["rol al,1|ror bx,1", 0x81, 1, "80000003"],
      ["neg ax|not bl", 1, 0x0f0f, "ff0ffff"],
      ["mov cx,bx|again: add ax,cx|loop again", 0, 4, "4000a"],
      ["cmp ax,bx|jl less|xor bx,bx|less: cmp ax,bx|jb end|mov ax,7|end:", 0xffff, 1, "10007"],
      ["N equ 10h ; sixteen|push N*2+'a'-1|call get|jmp end|get: pop bx|pop ax|push bx|xor bx,bx|ret|end:", 0, 0, "80"],
    ];
    const body = CASES.map(([text, ax, bx]) => `printf("%lx\\n", ${call(text, ax, bx)});`).join("\n");
    expect(runPv(body, { outside }).lines).toEqual(CASES.map((each) => each[3]));
  });

  test("reaches near memory and the display buffer", () => {
    const fill = "mov al,[bx+1]|mov [bx].b,9|mov dx,0F000h|mov es,dx|mov di,100h|mov cx,2|rep stosb";
    const run = runPv(`byte data[] = { 0, 0xA5 }; ${call(fill, 0, "(unsigned)data")}; SHOW(data[0]); LibPutDisp();`, {
      outside,
    });
    expect([run.lines, run.picture(0, 0, 18, 1)]).toEqual([["9"], "#.#..#.##.#..#.#.."]);
  });

  test("reaches the event BIOS and the buzzer", () => {
    const body = `listen(TchAllDsp); ${call("mov di,bx|int 50h", 0, "(unsigned)&touch")}; SHOW(touch.x);\noutp(0, 0x80);`;
    const run = runPv(body, { outside, input: "tap 12 5" });
    expect([run.lines, run.warnings]).toEqual([["12"], ["2: the buzzer is switched on, but sound is not played"]]);
  });

  test("an endless loop meets the time limit", () => {
    expect(runPv(`${call("here: jmp here")};`, { outside, maxTime: "5ms", end: "time-limit" }).report.end).toBe(
      "time-limit",
    );
  });

  test.each([
    ["daa", "the instruction 'daa' is not implemented"],
    ["mov bp,sp", "the assembly operand 'sp' is not implemented"],
    ["a equ a|mov ax,a", "the assembly operand 'a'"],
    ["pop ax", "pops more than it pushed"],
    ["again: push ax|jmp again", "stack overflow"],
  ])("%s faults at its line", (text, message) => {
    const { fault } = runPv(`\n${call(text)};`, { outside, end: "fault" }).report;
    expect(fault?.message).toContain(message);
    expect(fault?.backtrace.at(-1)).toMatchObject({ function: "main", line: 2 });
  });
});
