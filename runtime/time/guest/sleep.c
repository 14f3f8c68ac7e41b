#include <addin/time.h>

void __sleep_micros(unsigned long long micros)
{
    unsigned long long end = __device_micros() + micros;
    while (!__wait_until(end)) {}
}
