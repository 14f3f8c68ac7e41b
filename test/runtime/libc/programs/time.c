#include "check.h"
#include <time.h>

int main(void)
{
    char text[100];
    time_t leap_day = 951827696L;
    struct tm parts = *gmtime(&leap_day);
    CHECK(parts.tm_year == 100 && parts.tm_mon == 1 && parts.tm_mday == 29 && parts.tm_yday == 59);
    TEXT(ctime(&leap_day), "Tue Feb 29 12:34:56 2000\n");
    CHECK(mktime(&parts) == leap_day);

    parts.tm_mon += 10;
    parts.tm_mday = 31;
    parts.tm_hour = 24;
    CHECK(difftime(mktime(&parts), leap_day) == 306.5 * 86400L);
    CHECK(strftime(text, sizeof text, "%F %T|%A %B|%e %I%p|%j %U %W|%G-%V-%u|%x%%", &parts) == 72);
    TEXT(text, "2001-01-01 00:34:56|Monday January| 1 12AM|001 00 01|2001-01-1|01/01/01%");
    parts.tm_mday = 0;
    mktime(&parts);
    strftime(text, sizeof text, "%g %V %C %y", &parts);
    TEXT(text, "00 52 20 00");
    CHECK(strftime(text, 4, "%Y", &parts) == 0);

    struct timespec pause = { 2, 0 };
    time_t before = time(NULL);
    CHECK(nanosleep(&pause, NULL) == 0 && time(NULL) - before == 2);
}
