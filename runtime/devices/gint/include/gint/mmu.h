#ifndef GINT_MMU
#define GINT_MMU

#include <gint/defs/types.h>

__BEGIN_DECLS

/* The RAM that holds the add-in's statics. */
void *mmu_uram(void);
uint32_t mmu_uram_size(void);
bool mmu_is_rom(void const *pointer);

__END_DECLS

#endif
