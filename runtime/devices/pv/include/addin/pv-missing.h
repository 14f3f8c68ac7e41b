/*
 * Calls of the SDK that have no handler, so that an add-in links and faults by name only if it gets there. Add-ins never
 * include this, which spares them the time to read it.
 */
#pragma once
#include <define.h>

/* The keyboards for a period of time */
word LibInputTimeBar(TCHSTS *, LPTIMEKEYBCTRL, LPTIMEKEYBCTRL), LibInputTerm(TCHSTS *, LPTIMEKEYBCTRL, LPTIMEKEYBCTRL);

/* Ink */
void LibDrawInit(INIT_PACS), LibDrawSetPtn(byte), LibDrawSetClipArea(SETCLIPAREA_PACS), LibDrawTransAll(byte);
void LibDrawSetPoint(byte, int, int, byte, byte), LibDrawLine(DRAWLINE_PACS, byte), LibDrawBox(DRAWBOX_PACS, byte);
void LibDrawCircle(DRAWCIRCLE_PACS, byte), LibDrawFillArea(FillArea_PACS, byte), LibDrawTransDD(TransDD_PACS, byte);
void LibDrawPutImage(PutImage_PACS, byte);
bool LibDrawGetImage(GetImage_PACS, byte), LibDrawReductImage(ReductImage_PACS);
bool LibScrShot(SHOT_INF *);

/* Arithmetic on the calculator's own registers */
void LibCalBase(CALWRAM *, byte), LibCalRoot(CALWRAM *);

/* Modes and models */
void LibModeRestart(void), LibGetVer2(byte *), LibCrdlOpnJmp(void);
void __far *LibDualWin(word, byte, void __far *);
bool LibDualWinExit(void __far *);
dword LibGetModelType(void);
word LibExeAddin(void);
byte LibDigitizer(word *);

/* Passwords */
bool LibPassWordCheck(void), LibPassChk(byte __far *);
void LibPassWordEdit(void), LibMoveArea(void), LibScrtJmp(byte, word), LibScrtModeJmp(void);
void LibPassClr(void), LibPassSet(byte __far *);
int LibPassGet(byte __far *);

/* Alarms, time zones and labels */
void LibGetDailyAlarm(char *), LibGetAlarmObj(TCHTBL *);
bool LibSetDailyAlarm(char *), LibGetAlarmInfo(FILE_BUF *, FILE_INFO *);
void LibAdjustTimeDeff2(int, word *, byte *, byte *, byte *, byte *, byte *, byte *);
void LibLblAreaWrite(byte *, byte), LibLblAreaRead(byte *, byte);

/* Control lines of the serial port */
word LibSrl232COpe(byte), LibSrlSendBreak(byte);
