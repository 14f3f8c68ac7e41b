// In v2 these have C++ linkage, and add-ins made from its common template declare them for themselves.
#include <stdint.h>

extern "C" {
void __line(int x1, int y1, int x2, int y2, uint16_t color) __asm__("line");
void __vline(int x, int y1, int y2, uint16_t color) __asm__("vline");
void __triangle(int x0, int y0, int x1, int y1, int x2, int y2, uint16_t fill, uint16_t outline) __asm__("triangle");
void __fill_screen(uint16_t color) __asm__("fillScreen");
}

void line(int x1, int y1, int x2, int y2, uint16_t color) { __line(x1, y1, x2, y2, color); }
void vline(int x, int y1, int y2, uint16_t color) { __vline(x, y1, y2, color); }
void fillScreen(uint16_t color) { __fill_screen(color); }

void triangle(int x0, int y0, int x1, int y1, int x2, int y2, uint16_t fill, uint16_t outline)
{
    __triangle(x0, y0, x1, y1, x2, y2, fill, outline);
}
