/* Scrolls a grainy picture of thousands of colours, so that every frame changes the whole screen. */
#include <gint/display.h>

#define SIDE 256

/* Rises and falls between 0 and 255. */
static int wave(int phase)
{
    phase &= 511;
    return phase < 256 ? phase : 511 - phase;
}

static image_t *make_tile(void)
{
    image_t *tile = image_alloc(SIDE, SIDE, IMAGE_RGB565);
    unsigned seed = 1;
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) {
            seed = seed * 1664525u + 1013904223u;
            int grain = seed >> 28;
            int red = wave(2 * x + wave(4 * y) / 2), green = wave(2 * y + wave(6 * x) / 3), blue = wave(4 * x + 6 * y);
            red = (red * 15 / 16 + grain) >> 3;
            green = (green * 15 / 16 + grain) >> 2;
            blue = (blue * 15 / 16 + grain) >> 3;
            image_set_pixel(tile, x, y, red << 11 | green << 5 | blue);
        }
    return tile;
}

int main(void)
{
    image_t *tile = make_tile();
    for (int frame = 1; frame <= FRAMES; frame++) {
        for (int y = -(frame * 2 % SIDE); y < DHEIGHT; y += SIDE)
            for (int x = -(frame * 3 % SIDE); x < DWIDTH; x += SIDE) dimage(x, y, tile);
        dprint(4, 4, C_WHITE, "Frame %d of %d", frame, FRAMES);
        dupdate();
    }
    return 0;
}
