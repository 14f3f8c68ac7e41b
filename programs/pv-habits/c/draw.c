#include "habits.h"

#define SCREEN 160
#define TITLE_HEIGHT 17
#define GRID_RIGHT (GRID_X + DAYS * CELL - 1)
#define BAR_Y 115
#define BAR_HEIGHT 9
#define TOTAL_Y 128

static char *habit_names[HABITS] = { "Walk", "Read", "Piano", "Cook", "Sleep" };
static char *day_names[DAYS] = { "M", "T", "W", "T", "F", "S", "S" };

static const byte far tick_mark[] = { GSIZE(8, 7), 0x01, 0x03, 0x07, 0x8E, 0xDC, 0xF8, 0x70 };

static void put_centred(byte font, char *text, int x1, int x2, int y)
{
    int width = LibGetProStrSize(font, text);
    LibPutProStr(font, (x1 + x2 + 2 - width) / 2, y, text, width);
}

/* Leaves out the corner pixels. */
static void rounded_box(int x1, int y1, int x2, int y2)
{
    LibGdsClr(x1, y1, x2, y2);
    LibGdsBox(x1, y1, x2, y2);
    LibDotOff(x1, y1);
    LibDotOff(x2, y1);
    LibDotOff(x1, y2);
    LibDotOff(x2, y2);
}

void draw_page(void)
{
    int index;

    LibClrDisp();
    LibPutProStr(IB_PFONT3, 5, 4, "Habits", SCREEN);
    LibGdsReverse(0, 0, SCREEN - 1, TITLE_HEIGHT - 1);
    for (index = 0; index < DAYS; index++) {
        int x = GRID_X + index * CELL;
        put_centred(IB_PFONT1, day_names[index], x + 1, x + CELL - 2, GRID_Y - 10);
    }
    for (index = 0; index < HABITS; index++)
        LibPutProStr(IB_PFONT2, 5, GRID_Y + index * CELL + 4, habit_names[index], GRID_X - 5);
}

void draw_button(const TCHTBL *button, char *caption)
{
    rounded_box(button->x1, button->y1, button->x2, button->y2);
    LibGdsLine(button->x1 + 2, button->y2 + 1, button->x2 - 1, button->y2 + 1);
    LibGdsLine(button->x2 + 1, button->y1 + 2, button->x2 + 1, button->y2 - 1);
    LibDotOn(button->x2, button->y2);
    put_centred(IB_PFONT2, caption, button->x1, button->x2, button->y1 + 4);
}

static void invert_button(const TCHTBL *button)
{
    LibGdsReverse(button->x1 + 1, button->y1 + 1, button->x2 - 1, button->y2 - 1);
    LibPutDispBox(button->x1, button->y1, button->x2 - button->x1, button->y2 - button->y1);
}

void flash_button(const TCHTBL *button)
{
    invert_button(button);
    LibWait(IB_125MWAIT);
    invert_button(button);
}

static void draw_cell(int x, int y, bool ticked)
{
    rounded_box(x + 1, y + 1, x + CELL - 2, y + CELL - 2);
    if (!ticked) return;
    LibPutGraph(x + 4, y + 4, tick_mark);
    LibGdsReverse(x + 2, y + 2, x + CELL - 3, y + CELL - 3);
}

static void draw_total(int total)
{
    char text[24];
    int filled = total * (GRID_RIGHT - 8) / (HABITS * DAYS);

    rounded_box(4, BAR_Y, GRID_RIGHT, BAR_Y + BAR_HEIGHT - 1);
    if (filled > 0) LibGdsReverse(6, BAR_Y + 2, 6 + filled, BAR_Y + BAR_HEIGHT - 3);
    sprintf(text, "%d of %d done", total, HABITS * DAYS);
    LibGdsClr(0, TOTAL_Y, SCREEN - 1, TOTAL_Y + 8);
    put_centred(IB_PFONT1, text, 0, SCREEN - 1, TOTAL_Y);
}

void show_ticks(void)
{
    int habit, day, total = 0;

    for (habit = 0; habit < HABITS; habit++) {
        for (day = 0; day < DAYS; day++) {
            bool ticked = ticks[habit] >> day & 1;
            draw_cell(GRID_X + day * CELL, GRID_Y + habit * CELL, ticked);
            total += ticked;
        }
    }
    draw_total(total);
    LibPutDispBox(0, GRID_Y, SCREEN, BUTTON_Y1 - GRID_Y);
}

/* In white, at the right of the title. */
void show_status(char *status)
{
    int width = LibGetProStrSize(IB_PFONT1, status);

    LibGdsClr(SCREEN / 2, 0, SCREEN - 1, TITLE_HEIGHT - 1);
    LibPutProStr(IB_PFONT1, GRID_RIGHT + 2 - width, 6, status, width);
    LibGdsReverse(SCREEN / 2, 0, SCREEN - 1, TITLE_HEIGHT - 1);
    LibPutDispBox(0, 0, SCREEN, TITLE_HEIGHT);
}
