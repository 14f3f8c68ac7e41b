#pragma once

#include "GaumerieLib.h"

/* A gray image with transparency, of up to 16 x 20 pixels. */
class Sprite {
public:
    /* In the rows, '#' is black, '+' gray, '.' white and ' ' clear. */
    Sprite(int width, int height, const char *rows);

    /* The point is the middle of its foot. */
    void Draw(int x, int y, GBitmap2 &target) const;

private:
    BITMAP planes[3][2 * 20];
    GImage2 image;
};

extern const Sprite TREE, FLAG, SKIER, FALLEN_SKIER;

/* Two digits, with the top left corner at the point. */
void DrawNumber(int number, int x, int y, GBitmap2 &target);
