#include <fxcg/display.h>
#include <stdio.h>

#include "sketch.h"

#define RGB(red, green, blue) ((red) >> 3 << 11 | (green) >> 2 << 5 | (blue) >> 3)
#define PAPER RGB(34, 38, 56)
#define PANEL RGB(52, 58, 84)
#define INK RGB(236, 238, 245)
#define FAINT RGB(150, 160, 190)
#define TRANSPARENT_FROM_TOP 0x42

#define CELL 10
#define CANVAS_X 14
#define CANVAS_Y 32
#define SIDEBAR_X 196

static const color_t palette[COLORS] = {
    RGB(120, 200, 240), RGB(255, 255, 255), RGB(255, 208, 72), RGB(232, 72, 72),
    RGB(96, 184, 88),   RGB(40, 104, 192),  RGB(136, 88, 56),  RGB(24, 24, 32),
};

static void fill(int x, int y, int width, int height, color_t color)
{
    color_t *row = (color_t *)GetVRAMAddress() + y * LCD_WIDTH_PX + x;
    for (; height-- > 0; row += LCD_WIDTH_PX)
        for (int column = 0; column < width; column++) row[column] = color;
}

static void large_text(int x, int y, const char *text, color_t color)
{
    PrintMini(&x, &y, text, TRANSPARENT_FROM_TOP, -1, 0, 0, color, 0, 1, 0);
}

static void small_text(int x, int y, const char *text, color_t color)
{
    Bdisp_MMPrint(x, y, (unsigned char *)text, TRANSPARENT_FROM_TOP, -1, 0, 0, color, 0, 1, 0);
}

static void draw_picture(const Picture *picture, int left, int top, int scale)
{
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            fill(left + x * scale, top + y * scale, scale, scale, palette[picture->pixels[y][x] % COLORS]);
}

static void draw_canvas(const Draft *draft)
{
    int x = CANVAS_X + draft->x * CELL, y = CANVAS_Y + draft->y * CELL;
    fill(CANVAS_X - 3, CANVAS_Y - 3, SIDE * CELL + 6, SIDE * CELL + 6, PANEL);
    draw_picture(&draft->picture, CANVAS_X, CANVAS_Y, CELL);
    fill(x - 2, y - 2, CELL + 4, CELL + 4, PAPER);
    fill(x - 1, y - 1, CELL + 2, CELL + 2, INK);
    fill(x, y, CELL, CELL, palette[draft->picture.pixels[draft->y][draft->x] % COLORS]);
}

static void draw_palette(int chosen)
{
    for (int color = 0; color < COLORS; color++) {
        char key[] = {'1' + color, 0};
        int x = SIDEBAR_X + color * 22;
        fill(x - 2, 42, 22, 22, color == chosen ? INK : PAPER);
        fill(x - 1, 43, 20, 20, PANEL);
        fill(x, 44, 18, 18, palette[color]);
        small_text(x + 6, 66, key, FAINT);
    }
}

static void draw_gallery(const Gallery *gallery)
{
    char heading[24];
    sprintf(heading, "Gallery: %d of %d", gallery->count, GALLERY_SIZE);
    small_text(SIDEBAR_X, 94, heading, FAINT);
    for (int slot = 0; slot < GALLERY_SIZE; slot++) {
        int x = SIDEBAR_X + slot % 4 * 44, y = 110 + slot / 4 * 44;
        fill(x, y, 40, 40, slot == gallery->chosen ? INK : PANEL);
        fill(x + 1, y + 1, 38, 38, PANEL);
        if (slot < gallery->count) draw_picture(&gallery->pictures[slot], x + 4, y + 4, 2);
    }
}

void draw_screen(const Draft *draft, const Gallery *gallery, const char *message)
{
    Bdisp_Fill_VRAM(PAPER, 3);
    fill(0, 0, LCD_WIDTH_PX, 24, PANEL);
    large_text(12, 3, "Sketch", palette[2]);
    large_text(SIDEBAR_X, 3, message, INK);
    draw_canvas(draft);
    small_text(SIDEBAR_X, 30, "Colour", FAINT);
    draw_palette(draft->color);
    draw_gallery(gallery);
    small_text(12, 201, "EXE paint    F1 save    F2 open    F3 fill    DEL discard    EXIT leave", FAINT);
}
