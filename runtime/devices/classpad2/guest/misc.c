#include <addin/time.h>
#include <sdk/os/misc.h>

/* Four fresh cells. */
int Battery_GetVoltage(void) { return 600; }

void EMTU_Sleep(unsigned milliseconds) { __sleep_micros(1000ull * milliseconds); }
