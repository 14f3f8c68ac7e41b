#include <libc.h>
#include <stdarg.h>
#include <stdio.h>

#define UNTIL_TOUCHED (-1)

void _pv_show_text(const char *text, int milliseconds);

static void show_formatted(int milliseconds, const byte *format, va_list arguments)
{
    static char text[500];
    vsnprintf(text, sizeof text, (const char *)format, arguments);
    _pv_show_text(text, milliseconds);
}

#define DIALOG(name, milliseconds)                       \
    void name(byte *format, ...)                         \
    {                                                    \
        va_list arguments;                               \
        va_start(arguments, format);                     \
        show_formatted(milliseconds, format, arguments); \
        va_end(arguments);                               \
    }

DIALOG(LibPutMsgDlg, UNTIL_TOUCHED)
DIALOG(LibPutMsgDlg2, 125)
DIALOG(LibPutMsgDlg3, 500)
DIALOG(LibPutMsgDlg4, 0)
