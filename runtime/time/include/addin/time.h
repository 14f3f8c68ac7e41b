/* Device time, for the libraries of all devices. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* Microseconds since the run began. */
unsigned long long __device_micros(void);

/* Gives 1 if the time has come. Otherwise sleeps until it does or something else happens, and gives 0. */
int __wait_until(unsigned long long micros);

/* Sleeps for so long, while interrupts go on. */
void __sleep_micros(unsigned long long micros);

#ifdef __cplusplus
}
#endif
