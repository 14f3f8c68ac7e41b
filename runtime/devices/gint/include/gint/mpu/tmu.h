/* The timers' registers. */
#ifndef GINT_MPU_TMU
#define GINT_MPU_TMU

#include <gint/defs/types.h>

typedef volatile struct {
    uint32_t TCOR, TCNT;
    word_union(TCR, uint16_t : 7; uint16_t UNF : 1; uint16_t : 2; uint16_t UNIE : 1; uint16_t CKEG : 2; uint16_t TPSC : 3;);
} tmu_t;

typedef volatile struct {
    uint8_t TSTR;
    uint32_t TCOR, TCNT;
    byte_union(TCR, uint8_t : 6; uint8_t UNF : 1; uint8_t UNIE : 1;);
    pad(19);
} etmu_t;

typedef volatile struct {
    uint8_t TSTR;
    tmu_t TMU[3];
} sh7305_tmu_t;

typedef etmu_t sh7305_etmu_t[6];

#define SH7305_TMU (*(sh7305_tmu_t *)0xa4490004)
#define SH7305_ETMU (*(sh7305_etmu_t *)0xa44d0030)

#endif
