#ifndef _FXCG_RTC_H
#define _FXCG_RTC_H

#ifdef __cplusplus
extern "C" {
#endif

/* 128 a second, since midnight. */
int RTC_GetTicks(void);
int RTC_Elapsed_ms(int start_ticks, int milliseconds);
/* The hour, minute and second are in BCD. */
void RTC_GetTime(unsigned int *hour, unsigned int *minute, unsigned int *second, unsigned int *millisecond);
/* Seven BCD bytes: century, year, month, day, hour, minute, second. */
void RTC_SetDateTime(unsigned char *fields);
int RTC_Reset(int clear);

#ifdef __cplusplus
}
#endif

#endif
