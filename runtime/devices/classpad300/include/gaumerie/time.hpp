#pragma once

#include <gaumerie/syscalls.h>

namespace SH3Timer {

enum TIMER { TIMER_0, TIMER_1, TIMER_2 };
enum FREQUENCE { FRQ_3MHZ, FRQ_920KHZ, FRQ_230KHZ, FRQ_57KHZ };

inline void SetClockFreq(TIMER timer, FREQUENCE frequency) { __timer_set_clock(timer, frequency); }
inline FREQUENCE GetClockFreq(TIMER timer) { return (FREQUENCE)__timer_clock(timer); }

/* The count that the timer takes again when it has passed 0. */
inline void SetTimerFreq(TIMER timer, unsigned int reload) { __timer_set_reload(timer, reload); }
inline unsigned int GetTimerFreq(TIMER timer) { return __timer_reload(timer); }

inline void SetCount(TIMER timer, unsigned int count) { __timer_set_count(timer, count); }
inline unsigned int GetCount(TIMER timer) { return __timer_count(timer); }

inline void Start(TIMER timer) { __timer_run(timer, 1); }
inline void Stop(TIMER timer) { __timer_run(timer, 0); }
inline void StartAll() { for (int timer = TIMER_0; timer <= TIMER_2; timer++) __timer_run(timer, 1); }
inline void StopAll() { for (int timer = TIMER_0; timer <= TIMER_2; timer++) __timer_run(timer, 0); }

/* Clears the flag that it reports. */
inline bool HasUnderflowed(TIMER timer) { return __timer_take_underflow(timer) != 0; }

}

enum { RTC_WD_SUNDAY, RTC_WD_MONDAY, RTC_WD_TUESDAY, RTC_WD_WEDNESDAY, RTC_WD_THURSDAY, RTC_WD_FRIDAY, RTC_WD_SATURDAY };

#define DT_ENB_SECONDE 0x01
#define DT_ENB_MINUTE 0x02
#define DT_ENB_HOUR 0x04
#define DT_ENB_WEEKDAY 0x08
#define DT_ENB_DAY 0x10
#define DT_ENB_MONTH 0x20
#define DT_ENB_YEAR 0x40

/* The fields are BCD, and the mask selects those that count. */
struct DateTime {
    unsigned char uc_Seconde, uc_Minute, uc_Hour, uc_WeekDay, uc_Day, uc_Month, uc_Year;
    unsigned char uc_MaskEnb;

    bool IsValid() const
    {
        static const unsigned char highest[] = { 0x59, 0x59, 0x23, 6, 0x31, 0x12, 0x99 };
        const unsigned char *fields = (const unsigned char *)this;
        for (int index = 0; index < 7; index++) {
            bool isValid = fields[index] <= highest[index] && fields[index] % 16 < 10;
            if (!isValid && (uc_MaskEnb & 1 << index)) return false;
        }
        return true;
    }
};

namespace RTCClock {

inline void SetDateTime(const DateTime &dateTime) { __rtc_set(&dateTime, dateTime.IsValid()); }
inline void GetDateTime(DateTime &dateTime) { __rtc_get(&dateTime); }
inline void AdjustSec() { __rtc_round_seconds(); }
inline void Run(bool running) { __rtc_run(running); }
inline bool IsRunning() { return __rtc_is_running() != 0; }

}
