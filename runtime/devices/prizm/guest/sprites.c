/* Like libfxcg's, these do not clip: a sprite over the right edge goes on in the next row. */
#include <fxcg/display.h>
#include <string.h>

static color_t *pixel_at(int x, int y)
{
    return (color_t *)GetVRAMAddress() + y * LCD_WIDTH_PX + x;
}

void VRAM_CopySprite(const color_t *pixels, int x, int y, int width, int height)
{
    if (width <= 0) return;
    for (color_t *row = pixel_at(x, y); height-- > 0; row += LCD_WIDTH_PX, pixels += width)
        memcpy(row, pixels, width * sizeof *pixels);
}

void VRAM_XORSprite(const color_t *pixels, int x, int y, int width, int height)
{
    for (color_t *row = pixel_at(x, y); height-- > 0; row += LCD_WIDTH_PX)
        for (int column = 0; column < width; column++) row[column] ^= *pixels++;
}
