/* Four shades on the monochrome screen, by showing a light and a dark plane in turn. */
#ifndef GINT_GRAY
#define GINT_GRAY

#include <gint/display.h>

#if GINT_RENDER_MONO
__BEGIN_DECLS

enum { DGRAY_ON, DGRAY_OFF, DGRAY_PUSH_ON, DGRAY_PUSH_OFF, DGRAY_POP };

/* Gives 0 on success. Drawing switches at once, and the screen at the next dupdate(). */
int dgray(int mode);
int dgray_enabled(void);
/* How long each plane stays up, in ticks of Pphi/64. */
void dgray_setdelays(uint32_t light, uint32_t dark);
void dgray_getdelays(uint32_t *light, uint32_t *dark);
/* The planes being drawn on, and those being shown. dupdate() swaps the pairs. */
void dgray_getvram(uint32_t **light, uint32_t **dark);
void dgray_getscreen(uint32_t **light, uint32_t **dark);

__END_DECLS
#endif

#endif
