#include <addin/libc.h>
#include <nxt/firmware.h>

void main(void);

/* No task runs before the first rest. This thread then stays behind, as the one that runs when none is ready. */
void __start(void)
{
    for (int port = S1; port <= S4; port++) {
        SensorValue[port] = SensorRaw[port] = __nxt_sensor_setting(port);
        SensorBoolean[port] = SensorValue[port] != 0;
    }
    __nxt_share_exit_clicks(&nNxtExitClicks);
    __nxt_start_task(main, kDefaultTaskPriority);
    __run_constructors();
    for (;;) __nxt_rest();
}
