/* Where libfxcg's C library differs from the shared one. */
#include <addin/stdlib.h>
#include <fxcg/rtc.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* rand is built on sys_rand and not the other way round, since add-ins define their own rand on it. */
static unsigned seed = 1;

int sys_rand(void)
{
    seed = seed * 1103515245 + 12345;
    return seed >> 16 & RAND_MAX;
}

void sys_srand(unsigned value) { seed = value; }
int rand(void) { return sys_rand(); }
void srand(unsigned value) { sys_srand(value); }

int sys_atoi(const char *text)
{
    return strtol(text + strcspn(text, "+-0123456789"), NULL, 10);
}

clock_t clock(void)
{
    return RTC_GetTicks();
}
