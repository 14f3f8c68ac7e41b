#include <addin/libc.h>
#include <nxt/firmware.h>

void main(void);

/* This thread stays behind as the one that runs when no task is ready. */
void __start(void)
{
    for (int port = S1; port <= S4; port++) {
        SensorValue[port] = SensorRaw[port] = __nxt_sensor_setting(port);
        SensorBoolean[port] = SensorValue[port] != 0;
    }
    __nxt_share_exit_clicks(&nNxtExitClicks);
    __run_constructors();
    __nxt_start_task(main, kDefaultTaskPriority);
    for (;;) __nxt_rest();
}
