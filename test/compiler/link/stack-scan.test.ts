import { describe, expect, test } from "vitest";
import { buildC, runC } from "../../support/run.ts";

/** A collector in a file of its own, which knows only the starts of blocks, and poisons those that it does not find. */
const collector = (start: string, scan: string) => `
#include <setjmp.h>
#include <stdint.h>
#include <string.h>
enum { BLOCKS = 48, WORDS = 8 };
static int heap[BLOCKS][WORDS];
static char used[BLOCKS], marked[BLOCKS];
static struct Collector { char *bottom, *top; } state, *volatile gc = &state;
int freed;
static void mark(uintptr_t word) {
  uintptr_t offset = word - (uintptr_t)heap;
  if (offset < sizeof heap && offset % sizeof *heap == 0) marked[offset / sizeof *heap] = 1;
}
static void mark_range(void *from, void *to) { for (uintptr_t *at = from; (void *)at < to; at++) mark(*at); }
static void (*volatile visit)(void *, void *) = mark_range;
void start(void *marker) { ${start} }
static void scan(void) { ${scan} }
int *allocate(int value) {
  memset(marked, 0, sizeof marked);
  scan();
  int chosen = 0;
  for (int at = 0; at < BLOCKS; at++) {
    if (used[at] && !marked[at]) used[at] = 0, freed++, memset(heap[at], -1, sizeof *heap);
    if (!used[at]) chosen = at;
  }
  used[chosen] = 1;
  for (int at = 0; at < WORDS; at++) heap[chosen][at] = value;
  return heap[chosen];
}`;

const MUTATOR = `
#include <stdio.h>
void start(void *marker);
int *allocate(int value);
extern int freed;
volatile int words = 8;
static int add(int *a, int *b) { return a[1] + b[2]; }
static int nested(int depth) { int *mine = allocate(depth); return (depth ? nested(depth - 1) : 0) + mine[3]; }
static int derived(void) {
  int *block = allocate(5), sum = 0;
  for (int at = 0, count = words; at < count; at++) sum += block[at] + *allocate(1);
  return sum;
}
static int in_frame(void) {
  int *table[2] = { allocate(2), allocate(3) }, *volatile *each = table;
  allocate(0);
  return *each[0] * *each[1];
}
int main(int argc, char **argv) {
  start(&argc);
  int *kept = allocate(7);
  int results[] = { add(allocate(10), allocate(20)), nested(6), derived(), in_frame(), argc > 9 };
  printf("%d %d %d %d %d %d", results[0], results[1], results[2], results[3], *kept, freed > 10);
}`;

const SCANS = {
  "from a jmp_buf": ["state.bottom = marker;", "jmp_buf saved; setjmp(saved); mark_range(saved, state.bottom);"],
  "through a function pointer": ["gc->bottom = marker;", "int here; visit(&here, gc->bottom);"],
  "with both ends in a struct": [
    "gc->bottom = marker;",
    "int here; gc->top = (char *)&here; visit(gc->top, gc->bottom);",
  ],
  "from the frame's address": ["gc->bottom = marker;", "mark_range(__builtin_frame_address(0), gc->bottom);"],
  "from the stack pointer": ["gc->bottom = marker;", 'register void *sp asm("r15"); mark_range(sp, gc->bottom);'],
  "by a count of words": [
    "state.bottom = marker;",
    `uintptr_t saved[8] = {0}, count = ((uintptr_t)state.bottom - (uintptr_t)saved) / 4;
     for (uintptr_t at = 0; at < count; at++) mark(saved[at]);`,
  ],
};

describe.each([true, false])("a collector finds every live pointer (optimised: %s)", (optimise) => {
  test.each(Object.entries(SCANS))("%s", (_, [start, scan]) => {
    const files = { "collector.c": collector(start, scan) };
    expect(runC(MUTATOR, { files, optimise }).stdout).toBe("30 21 48 6 7 1");
  });
});

test("a marker in a call that has returned still covers what is called next", () => {
  const source = `
    #include <stdio.h>
    #include <stdlib.h>
    static unsigned *bottom;
    static volatile unsigned hidden;
    __attribute__((noinline)) void start(void) { volatile unsigned marker; bottom = (unsigned *)&marker; }
    __attribute__((noinline)) int scan(void) {
      unsigned here;
      for (unsigned *at = &here; at < bottom; at++) if (~*at == hidden) return 1;
      return 0;
    }
    __attribute__((noinline)) int work(void) { char *p = malloc(99); hidden = ~(unsigned)p; int n = scan(); free(p); return n; }
    int main(void) { start(); return work(); }`;
  expect(runC(source).report.exitCode).toBe(1);
});

test("a scan between two arrays is known by its setjmp, whose result it ignores", () => {
  const source = `
    #include <setjmp.h>
    #include <stdlib.h>
    static unsigned *bottom;
    static volatile unsigned hidden;
    __attribute__((noinline)) int scan(void) {
      jmp_buf saved;
      setjmp(saved);
      for (unsigned *at = (unsigned *)saved; at != bottom; at++) if (~*at == hidden) return 1;
      return 0;
    }
    __attribute__((noinline)) int work(void) { char *p = malloc(99); hidden = ~(unsigned)p; int n = scan(); free(p); return n; }
    int main(void) { unsigned marker[4]; bottom = marker; return work(); }`;
  expect(runC(source).report.exitCode).toBe(1);
});

test("a program that only uses the addresses of its locals keeps its pointers in registers", () => {
  const source = `
    #include <setjmp.h>
    #include <stdio.h>
    #include <stdlib.h>
    static jmp_buf *handler;
    static int *volatile counter;
    __attribute__((noinline)) void show(char *from, char *to) { while (from < to) putchar(*from++); }
    __attribute__((noinline)) void work(char *text) { show(text, text + 2); free(text); }
    int main(void) {
      jmp_buf escape;
      int count = 0, ignored;
      char line[9];
      handler = &escape, counter = &count;
      if (setjmp(escape)) return count;
      scanf("%d %8s", &ignored, line);
      show(line, line + 8), show((char *)&count, (char *)(&count + 1)), work(malloc(2));
      longjmp(*handler, 1);
    }`;
  expect(buildC(source).image.functions.find(({ name }) => name === "work")?.frameSize).toBe(0);
});

test("nor is a scan seen in a callback's output parameter, or in the data that it is handed", () => {
  const source = `
    #include <stdlib.h>
    struct stream { int (*read)(void *data, int *size); void *data; } *volatile stream;
    static int reader(void *data, int *size) { return *size = (*(int *)data)--; }
    static int smaller(void *data, int size) { return size < *(int *)data; }
    static int before(char *from, char *to, char *end) { return from < to && to < end; }
    void *volatile others[] = { smaller, before };
    __attribute__((noinline)) void fill(char *text) { int size; stream->read(stream->data, &size); free(text); }
    int main(void) {
      int first = 1;
      stream = malloc(sizeof *stream), stream->read = reader, stream->data = &first;
      fill(malloc(2));
      return !others[0];
    }`;
  expect(buildC(source).image.functions.find(({ name }) => name === "fill")?.frameSize).toBe(4);
});
