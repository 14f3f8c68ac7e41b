/* What the calculator is made of, as gint[HW...]. */
#ifndef GINT_HARDWARE
#define GINT_HARDWARE

#include <gint/defs/types.h>

__BEGIN_DECLS

#define HW_KEYS 16
#define HW_LOADED 0x80000000
extern uint32_t gint[HW_KEYS];

#define HWMPU 0
#define HWCPUVR 1
#define HWCPUPR 2
#define HWCALC 3
#define HWRAM 4
#define HWROM 5
#define HWURAM 6
#define HWKBD 8
#define HWFS 11

#define HWMPU_UNKNOWN 0
#define HWMPU_SH7337 1
#define HWMPU_SH7305 2
#define HWMPU_SH7355 3
#define HWMPU_SH7724 4

#define HWCALC_FX9860G_SH3 1
#define HWCALC_FX9860G_SH4 2
#define HWCALC_G35PE2 3
#define HWCALC_PRIZM 4
#define HWCALC_FXCG50 5
#define HWCALC_FXCG_MANAGER 6
#define HWCALC_FX9860G_SLIM 7
#define HWCALC_FXCP400 8
#define HWCALC_FXCG100 9

#define HWKBD_IO 1
#define HWKBD_WDD 2
#define HWKBD_KSI 4

#define HWFS_NONE 0
#define HWFS_CASIOWIN 1
#define HWFS_FUGUE 2

#define isSH3() 0
#define isSH4() 1
#define isSlim() 0

__END_DECLS

#endif
