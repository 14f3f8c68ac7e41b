/* The monochrome screen. A VRAM row is four words; the top bit is leftmost, and 1 is black. */
#ifndef GINT_DISPLAY_FX
#define GINT_DISPLAY_FX

#include <gint/defs/types.h>

#if GINT_RENDER_MONO
__BEGIN_DECLS

#define DWIDTH 128
#define DHEIGHT 64

extern uint32_t *gint_vram;

typedef enum { C_WHITE, C_LIGHT, C_DARK, C_BLACK, C_NONE, C_INVERT, C_LIGHTEN, C_DARKEN } color_t;

enum { IMAGE_MONO, IMAGE_MONO_ALPHA, IMAGE_GRAY, IMAGE_GRAY_ALPHA };

/* Rows are padded to whole words, and the layers of a profile alternate word by word. */
typedef struct {
    uint gray : 1;
    uint : 3;
    uint profile : 4;
    uint width : 12;
    uint height : 12;
    uint8_t *data;
} bopti_image_t;

int image_layer_count(int profile);

__END_DECLS
#endif

#endif
