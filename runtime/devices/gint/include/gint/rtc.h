/* The real-time clock. */
#ifndef GINT_RTC
#define GINT_RTC

#include <gint/timer.h>

__BEGIN_DECLS

typedef struct {
    uint16_t year;
    uint8_t week_day; /* 0 is Sunday */
    uint8_t month;    /* 1 to 12 */
    uint8_t month_day, hours, minutes, seconds;
    uint8_t ticks; /* of 1/128 s */
} rtc_time_t;

void rtc_get_time(rtc_time_t *time);
void rtc_set_time(rtc_time_t const *time);
/* Ticks of 1/128 s since midnight. */
uint32_t rtc_ticks(void);

enum { RTC_NONE, RTC_256Hz, RTC_64Hz, RTC_16Hz, RTC_4Hz, RTC_2Hz, RTC_1Hz, RTC_500mHz };

/* Fails if the interrupt is in use. The callback ends it by returning TIMER_STOP. */
bool rtc_periodic_enable(int frequency, gint_call_t callback);
void rtc_periodic_disable(void);

#define rtc_start_timer(frequency, ...) (!rtc_periodic_enable(frequency, GINT_CALL(__VA_ARGS__)))
#define rtc_stop_timer() rtc_periodic_disable()

__END_DECLS

#endif
