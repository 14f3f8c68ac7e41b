import { expect, test } from "vitest";
import { checkClassPad } from "./support.ts";

/** Draws 11 x 3 random pixels at every place on and around two planes of 21 x 5, and counts the wrong pixels. */
const MODEL = `#include <stdlib.h>
BITMAP a[6], b[6], c[6], one[15], two[15];
GBitmap first = { 11, 3, a }, second = { 11, 3, b }, target = { 21, 5, one };
GBitmap2 gray = { 11, 3, a, b }, grayTarget = { 21, 5, one, two };
GImage image = { 11, 3, a, b };
GImage2 grayImage = { 11, 3, a, b, c };

void scramble(BITMAP *bytes, int size) { while (size--) bytes[size] = rand() >> 4; }
int bit(const BITMAP *bytes, int stride, int x, int y) { return bytes[y * stride + x / 8] >> (7 - x % 8) & 1; }

int wrongPixels(void (*draw)(int x, int y), int (*expected)(int plane, int old, int A, int B, int C))
{
    int wrong = 0;
    for (int top = -4; top < 7; top++)
        for (int left = -12; left < 23; left++) {
            BITMAP old[2][15];
            scramble(a, 6), scramble(b, 6), scramble(c, 6), scramble(old[0], 15), scramble(old[1], 15);
            memcpy(one, old[0], 15), memcpy(two, old[1], 15);
            draw(left, top);
            for (int plane = 0; plane < 2; plane++)
                for (int y = 0; y < 5; y++)
                    for (int x = 0; x < 24; x++) {
                        int pixel = bit(old[plane], 3, x, y), u = x - left, v = y - top;
                        if (x < 21 && u >= 0 && u < 11 && v >= 0 && v < 3)
                            pixel = expected(plane, pixel, bit(a, 2, u, v), bit(b, 2, u, v), bit(c, 2, u, v));
                        wrong += pixel != bit(plane ? two : one, 3, x, y);
                    }
        }
    return wrong;
}`;

/** Checks calls against what each gives for a pixel. */
function check(calls: [call: string, expected: string][]) {
  const functions = calls.map(
    ([call, expected], index) => `void draw${index}(int x, int y) { ${call}; }
      int expected${index}(int plane, int old, int A, int B, int C) { return ${expected}; }`,
  );
  const checks = calls.map((_, index) => `EQUAL(wrongPixels(draw${index}, expected${index}), 0);`);
  checkClassPad(checks.join("\n"), { outside: `${MODEL}\n${functions.join("\n")}`, maxTime: "100s" });
}

test.each([
  ["", "S"],
  [", DRAWBITMAP_COPY", "S"],
  [", DRAWBITMAP_OR", "old | S"],
  [", DRAWBITMAP_XOR", "old ^ S"],
  [", DRAWBITMAP_NOT", "old & !S"],
])("a bitmap drawn with (...%s) gives %s, and is clipped", (mode, rule) => {
  const mono = `plane ? old : ${rule.replace("S", "A")}`;
  check([
    [`DrawBitmap(a, 11, 3, x, y, one, 21, 5${mode})`, mono],
    [`DrawBitmap(&first, x, y, &target${mode})`, mono],
    [`DrawBitmap2(&gray, x, y, &grayTarget${mode})`, rule.replace("S", "(plane ? B : A)")],
  ]);
});

test.each([
  ["", "A ? !S : old ^ S"],
  [", DRAWIMAGE_ORXOR", "A ? !S : old ^ S"],
  [", DRAWIMAGE_NOTOR", "A ? S : old | S"],
])("an image drawn with (...%s) gives %s, and is clipped", (mode, rule) => {
  const mono = `plane ? old : ${rule.replaceAll("S", "B")}`;
  check([
    [`DrawImage(a, b, 11, 3, x, y, one, 21, 5${mode})`, mono],
    [`DrawImage(&first, &second, x, y, &target${mode})`, mono],
    [`DrawImage(&image, x, y, one, 21, 5${mode})`, mono],
    [`DrawImage2(&grayImage, x, y, one, two, 21, 5${mode})`, rule.replaceAll("S", "(plane ? C : B)")],
  ]);
});

test("an unknown mode draws nothing, and says so", () => {
  const { warnings } = checkClassPad(
    "BITMAP from = 0xFF, to = 0; DrawBitmap(&from, 8, 1, 0, 0, &to, 8, 1, 9); EQUAL(to, 0);",
  );
  expect(warnings).toEqual([expect.stringMatching(/^1: 9 is not a draw mode/)]);
});
