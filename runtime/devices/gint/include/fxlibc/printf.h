#ifndef FXLIBC_PRINTF_H
#define FXLIBC_PRINTF_H

#include <gint/defs/attributes.h>
#include <stdio.h>

__BEGIN_DECLS

/* Switches on %f, %e and %g. They always work here. */
void __printf_enable_fp(void);
/* Switches on %D, which prints an integer as a decimal fixed-point number: %.2D shows 1234 as 12.34. */
void __printf_enable_fixed(void);

__END_DECLS

#endif
