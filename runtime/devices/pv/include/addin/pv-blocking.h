/*
 * The calls that block. Each is a loop around a syscall of the same name after two underscores, which gives -1 until it
 * has a result. guest/blocking.c defines the macros to make the loops; otherwise they declare the syscalls.
 */
#include <libc.h>
#include <l_libc.h>
#include <stdrom.h>

#ifndef FUNCTION
#define FUNCTION(type, name, parameters, arguments) long __##name parameters;
#define PROCEDURE(name, parameters, arguments) long __##name parameters;
#endif

PROCEDURE(LibWait, (byte time), (time))
PROCEDURE(LibJumpMenu, (void), ())
PROCEDURE(LibCallListMenu, (void), ())
PROCEDURE(LibDataCom, (void), ())
PROCEDURE(LibMenuJump, (word mode), (mode))
FUNCTION(bool, LibModeJump, (word mode, byte status), (mode, status))

PROCEDURE(LibTchWait, (TCHSTS *status), (status))
PROCEDURE(LibTchHardIcon, (TCHSTS *status, byte option), (status, option))
FUNCTION(int, int86, (int number, union REGS *input, union REGS *output), (number, input, output))
FUNCTION(int, int86y, (int number, union REGS *input, union REGS *output), (number, input, output))
FUNCTION(int, int86x, (int number, union REGS *input, union REGS *output, struct SREGS *segments),
    (number, input, output, segments))
/* Behind guest/assembly.c. Without a label, the text runs from its top. */
PROCEDURE(_pv_run_assembly, (const char __far *text, const char __far *label, union REGS *registers),
    (text, label, registers))

FUNCTION(byte, LibGetKeyM, (TCHSTS *status), (status))
PROCEDURE(LibCalKeyTchWait, (CALWRAM *state, TCHSTS *status), (state, status))
FUNCTION(byte, LibGetCale,
    (byte *date, TCHSTS *status, int x, int y, int last_x, word prompt, byte weekday, byte format, byte font),
    (date, status, x, y, last_x, prompt, weekday, format, font))
FUNCTION(bool, LibJumpDate, (byte *date), (date))
FUNCTION(word, LibInputTime, (TCHSTS *status, LPTIMEKEYBCTRL control, bool draws), (status, control, draws))

FUNCTION(bool, LibWinIcnMsg, (byte icon, word message, byte type), (icon, message, type))
PROCEDURE(LibErrorDisp, (word status), (status))
/* Behind LibPutMsgDlg and its kin. A negative time waits for a touch. */
PROCEDURE(_pv_show_text, (const char *text, int milliseconds), (text, milliseconds))

FUNCTION(word, LibPullDown, (void), ())
PROCEDURE(LibEditPullDown, (void), ())
FUNCTION(byte, LibCpMenu, (void), ())
FUNCTION(bool, LibSelectFont, (byte __far *font), (font))
FUNCTION(byte, LibSelWindowExt, (SLW2_ST *window), (window))
FUNCTION(byte, LibSelWinExt2B, (SLW2_ST *window, byte count), (window, count))
FUNCTION(byte, LibSelWindow, (int x, int y, int width, byte count, byte initial, SLW_TBL *items),
    (x, y, width, count, initial, items))
FUNCTION(byte, LibSelWindow2, (int y, byte count, SLW_TBL *items, word hidden), (y, count, items, hidden))
FUNCTION(byte, LibSelWinLckB, (int x, int y, int pitch, int width, byte count, byte initial, SLW_TBL *items),
    (x, y, pitch, width, count, initial, items))

PROCEDURE(LibFuncDateTime, (void), ())
PROCEDURE(LibFuncSound, (bool alarms_only), (alarms_only))
PROCEDURE(LibFuncFormat, (void), ())
FUNCTION(bool, LibFuncLang, (void), ())
PROCEDURE(LibFuncCapa, (void), ())
PROCEDURE(LibFuncContrast, (void), ())
PROCEDURE(LibFuncDigitizer, (void), ())
PROCEDURE(LibFuncMemoryManagement, (void), ())

#undef FUNCTION
#undef PROCEDURE
