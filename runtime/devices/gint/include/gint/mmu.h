#ifndef GINT_MMU
#define GINT_MMU

#include <gint/defs/types.h>

__GINT_BEGIN_C

/* The RAM that holds the add-in's statics. */
void *mmu_uram(void);
uint32_t mmu_uram_size(void);
bool mmu_is_rom(void const *pointer);

__GINT_END_C

#endif
