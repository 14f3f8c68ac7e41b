/* The colour screens. The VRAM is RGB565, row by row. */
#ifndef GINT_DISPLAY_CG
#define GINT_DISPLAY_CG

#include <gint/defs/types.h>

#if GINT_RENDER_RGB
#include <gint/image.h>
__BEGIN_DECLS

#if GINT_HW_CP
#define DWIDTH 320
#define DHEIGHT 528
#else
#define DWIDTH 396
#define DHEIGHT 224
#endif

extern uint16_t *gint_vram;

typedef uint16_t color_t;
typedef image_t bopti_image_t;

enum {
    C_WHITE = 0xffff, C_LIGHT = 0xad55, C_DARK = 0x528a, C_BLACK = 0,
    C_RED = 0xf800, C_GREEN = 0x07e0, C_BLUE = 0x001f,
    C_NONE = -1, C_INVERT = -2,
};

/* Each part runs from 0 to 31. */
#define C_RGB(r, g, b) (((r) << 11) | ((g) << 6) | (b))

/* With two different buffers, each dupdate() moves gint_vram to the other one. */
void dsetvram(uint16_t *first, uint16_t *second);
void dgetvram(uint16_t **first, uint16_t **second);

__END_DECLS
#endif

#endif
