#include "habits.h"

enum { OBJ_CLEAR = 0x8000, OBJ_LOAD, OBJ_SAVE, OBJ_GRID };

#define BUTTONS 3

byte ticks[HABITS];

static char *captions[BUTTONS] = { "Clear", "Load", "Save" };

/* The buttons come first, in the order of their object codes. */
static TCHTBL areas[] = {
    { 4, BUTTON_Y1, 50, BUTTON_Y2, ACT_MAKE, OBJ_CLEAR, 0 },
    { 56, BUTTON_Y1, 102, BUTTON_Y2, ACT_MAKE, OBJ_LOAD, 0 },
    { 108, BUTTON_Y1, 154, BUTTON_Y2, ACT_MAKE, OBJ_SAVE, 0 },
    { GRID_X, GRID_Y, GRID_X + DAYS * CELL - 1, GRID_Y + HABITS * CELL - 1, ACT_MAKE, OBJ_GRID, 0 },
    { 0, 0, 0, 0, ACT_NONE, OBJ_END, 0 },
};

/* Gives the new status. */
static char *act_on(const TCHSTS *touch)
{
    if (touch->obj == OBJ_GRID) {
        ticks[(touch->y - GRID_Y) / CELL] ^= 1 << (touch->x - GRID_X) / CELL;
        return "Changed";
    }
    flash_button(&areas[touch->obj - OBJ_CLEAR]);
    if (touch->obj == OBJ_SAVE) return save_ticks() ? "Saved" : "Not saved";
    if (touch->obj == OBJ_LOAD) return load_ticks() ? "Loaded" : "Nothing saved";
    memset(ticks, 0, sizeof ticks);
    return "Cleared";
}

void main(void)
{
    TCHSTS touch;
    char *status;
    int button;

    open_record();
    status = load_ticks() ? "Welcome back" : "A new week";

    draw_page();
    for (button = 0; button < BUTTONS; button++) draw_button(&areas[button], captions[button]);
    LibPutDisp();

    LibTchStackClr();
    LibTchStackPush(NULL);
    LibTchStackPush(TchHardIcon);
    LibTchStackPush(areas);
    LibTchInit();

    do {
        show_ticks();
        show_status(status);
        LibTchWait(&touch);
        if (touch.obj >= OBJ_CLEAR) status = act_on(&touch);
    } while (touch.obj != OBJ_HIC_ESC);
    LibJumpMenu();
}
