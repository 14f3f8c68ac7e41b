// Four in a row against the calculator, for Hollyhock v3. The game is saved after every move.
#include <appdef.h>
#include <sdk/os/input.h>

#include "game.hpp"

APP_NAME("Four in a row")
APP_DESCRIPTION("Line up four discs before the calculator does.")
APP_VERSION("1.0")

static const char *status(const Game &game)
{
    if (!game.isOver()) return "Your move";
    return game.winner() == Disc::Player ? "You win" : game.winner() == Disc::Machine ? "I win" : "A draw";
}

int main()
{
    Game game;
    draw(game, game.load() ? "Welcome back" : status(game));
    for (;;) {
        Input_Event event;
        GetInput(&event, 0xFFFFFFFF, 0x10);
        const auto &touch = event.data.touch_single;
        int key = event.type == EVENT_KEY && event.data.key.direction == KEY_PRESSED ? event.data.key.keyCode : 0;
        int column = key >= KEYCODE_1 && key <= KEYCODE_7 ? key - KEYCODE_1 : -1;
        if (event.type == EVENT_TOUCH && touch.direction == TOUCH_DOWN) column = columnAt(touch.p1_x, touch.p1_y);

        if (key == KEYCODE_POWER_CLEAR) return 0;
        if (key == KEYCODE_EXE) game.clear();
        else if (column >= 0 && game.hasRoom(column) && !game.isOver()) game.play(column);
        else continue;
        draw(game, game.save() ? status(game) : "Cannot save");
    }
}
