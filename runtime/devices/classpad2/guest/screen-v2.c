/* Variables in v2, where calcInit sets them. */
#include <stdint.h>

uint16_t *vram;
int width, height;
