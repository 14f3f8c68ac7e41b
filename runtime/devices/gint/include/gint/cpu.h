#ifndef GINT_CPU
#define GINT_CPU

#include <gint/defs/types.h>

__BEGIN_DECLS

/* Hold interrupts back. The pairs may nest. */
void cpu_atomic_start(void);
void cpu_atomic_end(void);

/* Waits for any interrupt, the keyboard scan included, unless sleep_block() is in force. */
void sleep(void);
void sleep_block(void);
void sleep_unblock(void);

__END_DECLS

#endif
