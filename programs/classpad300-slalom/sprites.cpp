#include "sprites.h"

#include <string.h>

Sprite::Sprite(int width, int height, const char *rows)
{
    memset(planes, 0, sizeof planes);
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            char pixel = rows[y * width + x];
            int index = y * ((width + 7) / 8) + x / 8, bit = 0x80 >> x % 8;
            // The first plane blackens both screens, and each of the others whitens one of them again.
            if (pixel != ' ') planes[0][index] |= bit;
            if (pixel == '.' || pixel == '+') planes[1][index] |= bit;
            if (pixel == '.') planes[2][index] |= bit;
        }
    GImage2 whole = { width, height, planes[0], planes[1], planes[2] };
    image = whole;
}

void Sprite::Draw(int x, int y, GBitmap2 &target) const
{
    DrawImage2(&image, x - image.i_Width / 2, y - image.i_Height, target.tuc_Bmp, target.tuc_Bmp2, target.i_Width,
               target.i_Height);
}

const Sprite TREE(15, 20,
    "       #       "
    "      #.#      "
    "      #.#      "
    "     #..+#     "
    "    #..+++#    "
    "    #+++++#    "
    "   ###+++###   "
    "    #..+++#    "
    "   #..+++++#   "
    "  #.++++++++#  "
    " ####+++++#### "
    "   #..+++++#   "
    "  #..+++++++#  "
    " #.++++++++++# "
    "#+++++++++++++#"
    "###############"
    "      ###      "
    "      ###+++   "
    "      ###+++++ "
    "       +++++   ");

const Sprite FLAG(11, 14,
    "    ###    "
    "    #++##  "
    "    #++++##"
    "    #++++##"
    "    #++##  "
    "    ###    "
    "    #      "
    "    #      "
    "    #      "
    "    #      "
    "    #      "
    "    #      "
    "    #+++   "
    "   ###+++  ");

const Sprite SKIER(13, 18,
    "      #      "
    "     ###     "
    "    #####    "
    "    #...#    "
    "     #.#     "
    "   ##+++##   "
    "  #+#+++#+#  "
    " ## #+++# ## "
    " #  #+++#  # "
    " #  #####  # "
    " #  ## ##  # "
    "### ## ## ###"
    " #  ## ##  # "
    "    +# #+    "
    "    +# #+    "
    "    +# #+    "
    "    +# #+    "
    "     # #     ");

const Sprite FALLEN_SKIER(15, 10,
    " #           # "
    "  #         #  "
    "   #   #   #   "
    "   ## ### ##   "
    "  # ##...## #  "
    "    ###.###    "
    "  ###+++++###  "
    " #..#+++++#..# "
    "#....#####....#"
    " +++++++++++++ ");

void DrawNumber(int number, int x, int y, GBitmap2 &target)
{
    // An octal digit for each row of three dots.
    static const int shapes[] = { 075557, 026227, 071747, 071317, 055711, 074717, 074757, 071111, 075757, 075717 };
    static const Sprite dot(2, 2, "....");
    const int digits[] = { number / 10 % 10, number % 10 };
    for (int place = 0; place < 2; place++)
        for (int index = 0; index < 15; index++)
            if (shapes[digits[place]] >> (14 - index) & 1) dot.Draw(x + 8 * place + 2 * (index % 3) + 1, y + 2 * (index / 3) + 2, target);
}
