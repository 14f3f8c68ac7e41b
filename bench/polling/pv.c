/* The Pocket Viewer has no registers to poll, so its add-ins watch the clock through the library. */
#include "define.h"
#include "libc.h"
#include "l_libc.h"

void main()
{
    byte hour, minute, second, last;
    int count;

    LibGetTime2(&hour, &minute, &second);
    for (count = 0; count < SECONDS; count++)
        for (last = second; second == last;) LibGetTime2(&hour, &minute, &second);
}
