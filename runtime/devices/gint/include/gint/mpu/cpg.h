/* The clock generator's registers. After changing one, call cpg_compute_freq(). */
#ifndef GINT_MPU_CPG
#define GINT_MPU_CPG

#include <gint/defs/types.h>

typedef volatile struct {
    lword_union(FRQCR, uint32_t KICK : 1, : 1, STC : 6, IFC : 4, : 4, SFC : 4, BFC : 4, : 4, P1FC : 4;);
    pad(0x4c);
    lword_union(FLLFRQ, uint32_t : 16, SELXM : 2, : 3, FLF : 11;);
    pad(0x0c);
    uint32_t LSTATS;
} sh7305_cpg_t;

#define SH7305_CPG (*(sh7305_cpg_t *)0xa4150000)

#endif
