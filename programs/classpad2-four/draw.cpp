#include <cstdio>
#include <cstring>
#include <sdk/calc/calc.h>
#include <sdk/os/debug.h>
#include <sdk/os/lcd.h>

#include "game.hpp"

namespace {

constexpr int CELL = 42, LEFT = 13, TOP = 136, MARGIN = 7;
constexpr int RIGHT = LEFT + Game::COLUMNS * CELL, BOTTOM = TOP + Game::ROWS * CELL;
constexpr uint16_t WHITE = 0xFFFF, BLUE = RGB_TO_RGB565(4, 20, 20);
constexpr uint16_t RED = RGB_TO_RGB565(29, 18, 8), YELLOW = RGB_TO_RGB565(31, 50, 6);

/* `share` is in sixteenths. */
uint16_t mix(uint16_t under, uint16_t over, int share)
{
    int rest = 16 - share;
    return RGB_TO_RGB565((RGB565_TO_R(under) * rest + RGB565_TO_R(over) * share) / 16,
                         (RGB565_TO_G(under) * rest + RGB565_TO_G(over) * share) / 16,
                         (RGB565_TO_B(under) * rest + RGB565_TO_B(over) * share) / 16);
}

/* With a soft edge, one pixel wide. */
void circle(int centreX, int centreY, int radius, uint16_t ink)
{
    for (int y = -radius; y <= radius; y++)
        for (int x = -radius; x <= radius; x++) {
            int share = 8 + 8 * (radius * radius - x * x - y * y) / radius;
            uint16_t &pixel = vram[(centreY + y) * width + centreX + x];
            if (share > 0) pixel = share >= 16 ? ink : mix(pixel, ink, share);
        }
}

void drawFrame()
{
    for (int corner = 0; corner < 4; corner++) circle(corner & 1 ? RIGHT : LEFT, corner & 2 ? BOTTOM : TOP, MARGIN, BLUE);
    for (int x = LEFT - MARGIN; x <= RIGHT + MARGIN; x++) {
        int overhang = x >= LEFT && x <= RIGHT ? MARGIN : 0;
        vline(x, TOP - overhang, BOTTOM + overhang, BLUE);
    }
}

void printCentred(int row, const char *text)
{
    Debug_SetCursorPosition((27 - strlen(text)) / 2, row);
    Debug_PrintString(text, false);
}

}

void draw(const Game &game, const char *message)
{
    LCD_ClearScreen();
    printCentred(1, "Four in a row");
    char score[16];
    snprintf(score, sizeof score, "%d : %d", game.won, game.lost);
    printCentred(3, score);
    circle(96, 84, 11, RED);
    circle(228, 84, 11, YELLOW);

    drawFrame();
    for (int column = 0; column < Game::COLUMNS; column++)
        for (int row = 0; row < Game::ROWS; row++) {
            int x = LEFT + column * CELL + CELL / 2, y = BOTTOM - row * CELL - CELL / 2;
            Disc disc = game.at(column, row);
            circle(x, y, 17, disc == Disc::Player ? RED : disc == Disc::Machine ? YELLOW : WHITE);
            if (game.isInFour(column, row)) circle(x, y, 6, WHITE);
        }

    printCentred(18, message);
    Debug_Printf(3, 41, false, 0, "Tap or 1-7: drop   EXE: new game   Clear: leave");
    LCD_Refresh();
}

int columnAt(int x, int y) { return x >= LEFT && x < RIGHT && y >= TOP - CELL && y < BOTTOM ? (x - LEFT) / CELL : -1; }
