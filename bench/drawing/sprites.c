/* Each frame clears the screen, draws 100 moving sprites with transparency and a line of text, and updates. */
#include <gint/display.h>

#define SPRITES 100
#define SIDE 16

static bool is_inside(int x, int y)
{
    int across = 2 * x - SIDE + 1, down = 2 * y - SIDE + 1;
    return across * across + down * down <= SIDE * SIDE;
}

#if GINT_RENDER_RGB

static bopti_image_t *make_ball(void)
{
    image_t *ball = image_alloc(SIDE, SIDE, FORMAT);
    int first = IMAGE_IS_P8(FORMAT) ? -128 : 0;
    if (image_alloc_palette(ball, 16))
        for (int entry = 0; entry < 16; entry++) ball->palette[entry] = C_RGB(2 * entry, 8, 20);
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            image_set_pixel(ball, x, y, is_inside(x, y) ? first + 2 + (x + y) % 14 : image_alpha(FORMAT));
    return ball;
}

#else

static bopti_image_t *make_ball(void)
{
    static uint32_t layers[SIDE][2];
    static bopti_image_t ball = { .profile = IMAGE_MONO_ALPHA, .width = SIDE, .height = SIDE, .data = (void *)layers };
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) layers[y][0] |= (uint32_t)is_inside(x, y) << (31 - x);
        layers[y][1] = layers[y][0] & 0xcccccccc >> y % 2 * 2;
    }
    return &ball;
}

#endif

int main(void)
{
    bopti_image_t *ball = make_ball();
    for (int frame = 1; frame <= FRAMES; frame++) {
        dclear(C_WHITE);
        for (int sprite = 0; sprite < SPRITES; sprite++)
            dimage((37 * sprite + frame) % DWIDTH - SIDE / 2, (23 * sprite + 2 * frame) % DHEIGHT - SIDE / 2, ball);
        dprint_opt(2, 2, C_BLACK, C_WHITE, DTEXT_LEFT, DTEXT_TOP, "Frame %d of %d", frame, FRAMES);
        dupdate();
    }
    return 0;
}
