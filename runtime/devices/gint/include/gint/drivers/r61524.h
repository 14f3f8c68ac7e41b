/* The fx-CG's display controller. */
#ifndef GINT_DRIVERS_R61524
#define GINT_DRIVERS_R61524

#include <gint/defs/types.h>

__BEGIN_DECLS

enum { R61524_DMA, R61524_DMA_WAIT, R61524_CPU };

/* Send part of a whole-screen buffer to the panel. */
void r61524_display(uint16_t *vram, int top, int height, int method);
void r61524_display_rect(uint16_t *vram, int xmin, int xmax, int ymin, int ymax);

void r61524_start_frame(int xmin, int xmax, int ymin, int ymax);
void r61524_win_get(uint16_t *HSA, uint16_t *HEA, uint16_t *VSA, uint16_t *VEA);
void r61524_win_set(uint16_t HSA, uint16_t HEA, uint16_t VSA, uint16_t VEA);
uint16_t r61524_get(int id);
void r61524_set(int id, uint16_t value);

__END_DECLS

#endif
