#ifndef _FXCG_TMU_H
#define _FXCG_TMU_H

/* The timer unit: a start bit for each channel, then each channel's constant, counter and control. */
#define REG_TMU_TSTR (*(volatile unsigned char *)0xA4490004)
#define REG_TMU_TCOR_0 (*(volatile unsigned int *)0xA4490008)
#define REG_TMU_TCNT_0 (*(volatile unsigned int *)0xA449000C)
#define REG_TMU_TCR_0 (*(volatile unsigned short *)0xA4490010)
#define REG_TMU_TCOR_1 (*(volatile unsigned int *)0xA4490014)
#define REG_TMU_TCNT_1 (*(volatile unsigned int *)0xA4490018)
#define REG_TMU_TCR_1 (*(volatile unsigned short *)0xA449001C)
#define REG_TMU_TCOR_2 (*(volatile unsigned int *)0xA4490020)
#define REG_TMU_TCNT_2 (*(volatile unsigned int *)0xA4490024)
#define REG_TMU_TCR_2 (*(volatile unsigned short *)0xA4490028)

#endif
