/* The fx-9860G's display controller. */
#ifndef GINT_DRIVERS_T6K11
#define GINT_DRIVERS_T6K11

#include <gint/defs/types.h>

__BEGIN_DECLS

/* Sends the rows from top up to bottom. The pointer is to the first of them. */
void t6k11_display(void const *rows, int top, int bottom, size_t stride);
/* Neither changes the picture here. */
void t6k11_contrast(int contrast);
void t6k11_backlight(int setting);

__END_DECLS

#endif
