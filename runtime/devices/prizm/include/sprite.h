/* PrizmSDK 0.3's sprite calls. */
#pragma once

#include <fxcg/display.h>
#include <string.h>

#define VRAM_CopySprite_Char(bytes, x, y, width, height) VRAM_CopySprite((const color_t *)(bytes), x, y, width, height)
#define VRAM_XORSprite_Char(bytes, x, y, width, height) VRAM_XORSprite((const color_t *)(bytes), x, y, width, height)
