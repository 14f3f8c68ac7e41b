/* The real-time clock's counters, in decimal digits. */
#ifndef GINT_MPU_RTC
#define GINT_MPU_RTC

#include <gint/defs/types.h>

typedef struct {
    byte_union(, uint8_t TENS : 4, ONES : 4;);
    pad(1);
} rtc_BCD2_t;

typedef volatile struct {
    uint8_t const R64CNT;
    pad(1);
    rtc_BCD2_t RSECCNT, RMINCNT, RHRCNT;
    uint8_t RWKCNT;
    pad(1);
    rtc_BCD2_t RDAYCNT, RMONCNT;
    word_union(RYRCNT, uint16_t THOUSANDS : 4, HUNDREDS : 4, TENS : 4, ONES : 4;);
} rtc_t;

#define SH7305_RTC (*(rtc_t *)0xa413fec0)

#endif
