/* Processor exceptions. */
#ifndef GINT_EXC
#define GINT_EXC

#include <gint/defs/types.h>

__BEGIN_DECLS

GNORETURN void gint_panic(uint32_t code);
void gint_panic_set(void (*handler)(uint32_t code));
void gint_exc_catch(int (*handler)(uint32_t code));
void gint_exc_skip(int instructions);

__END_DECLS

#endif
