#ifndef GINT_DEFS_TIMEOUT
#define GINT_DEFS_TIMEOUT

#include <gint/defs/types.h>
#include <time.h>

__BEGIN_DECLS

/* The value of clock() at which to give up. */
typedef clock_t timeout_t;

timeout_t timeout_make_ms(int ms);
bool timeout_elapsed(timeout_t const *timeout);

__END_DECLS

#endif
