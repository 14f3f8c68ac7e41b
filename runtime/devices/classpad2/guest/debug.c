#include <hollyhock/syscalls.h>
#include <sdk/os/debug.h>
#include <stdarg.h>
#include <stdio.h>

enum { WAIT_KEY_CLEAR = 0x98 };

void Debug_Printf(unsigned x, unsigned y, bool invert, int zero, const char *format, ...)
{
    char text[256];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    __hollyhock_small_text(x, y, invert, text);
}

int Debug_WaitKey(void)
{
    struct Input_Event event;
    for (;;) {
        GetInput(&event, 0xFFFFFFFF, 0x10);
        if (event.type == EVENT_TOUCH && event.data.touch_single.direction == TOUCH_DOWN) return 0;
        if (event.type == EVENT_KEY && event.data.key.direction == KEY_PRESSED)
            return event.data.key.keyCode == KEYCODE_POWER_CLEAR ? WAIT_KEY_CLEAR : event.data.key.keyCode;
    }
}
