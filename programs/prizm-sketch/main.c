#include <fxcg/display.h>
#include <fxcg/keyboard.h>
#include <string.h>

#include "sketch.h"

/* Each digit is the key of a colour. */
static const char first_picture[SIDE][SIDE + 1] = {
    "1111111111111111", "1111111111113311", "1122111111133331", "1222211111133331",
    "1111111711113311", "1111111741111111", "1111112744111111", "1111122744411111",
    "1111222744441111", "1112222744444111", "1111111711111111", "5117777777777115",
    "6666777777776666", "6626666666666266", "6666666226666666", "6666666666666666",
};

static Draft draft;
static Gallery gallery;

static const char *start(void)
{
    load_gallery(&gallery);
    if (load_draft(&draft)) return "Welcome back";
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) draft.picture.pixels[y][x] = first_picture[y][x] - '1';
    draft.x = 2;
    draft.y = 6;
    draft.color = 1;
    return "New draft";
}

/* Gives the message to show. */
static const char *handle(int key)
{
    draft.x = (draft.x + SIDE + (key == KEY_CTRL_RIGHT) - (key == KEY_CTRL_LEFT)) % SIDE;
    draft.y = (draft.y + SIDE + (key == KEY_CTRL_DOWN) - (key == KEY_CTRL_UP)) % SIDE;
    if (key >= KEY_CHAR_1 && key < KEY_CHAR_1 + COLORS) draft.color = key - KEY_CHAR_1;
    switch (key) {
    case KEY_CTRL_EXE:
        draft.picture.pixels[draft.y][draft.x] = draft.color;
        return "";
    case KEY_CTRL_F1:
        return add_to_gallery(&gallery, &draft.picture) ? "Saved" : "No room";
    case KEY_CTRL_F2:
        if (gallery.count == 0) return "Nothing saved";
        gallery.chosen = (gallery.chosen + 1) % gallery.count;
        draft.picture = gallery.pictures[gallery.chosen];
        return "Opened";
    case KEY_CTRL_DEL:
        return discard_chosen(&gallery) ? "Discarded" : "Open one first";
    case KEY_CTRL_F3:
        memset(&draft.picture, draft.color, sizeof draft.picture);
        return "Filled";
    default:
        return "";
    }
}

int main(void)
{
    const char *message = start();
    int key;

    Bdisp_EnableColor(1);
    EnableStatusArea(3);
    for (;;) {
        draw_screen(&draft, &gallery, message);
        GetKey(&key);
        if (key == KEY_CTRL_EXIT) return 0;
        message = handle(key);
        if (!store_draft(&draft)) message = "Main memory full";
    }
}
