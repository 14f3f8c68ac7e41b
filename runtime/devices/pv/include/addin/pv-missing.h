/*
 * Calls of the SDK that have no handler, so that an add-in links and faults by name only if it gets there. Add-ins never
 * include this, which spares them the time to read it.
 */
#pragma once
#include <define.h>

/* The calendar and time keyboards */
void LibCldKeyInit(TCHSTS *, byte *, int, int, byte, byte);
byte LibGetCale(byte *, TCHSTS *, int, int, int, word, byte, byte, byte);
word LibInputTime(TCHSTS *, LPTIMEKEYBCTRL, bool);
word LibInputTimeBar(TCHSTS *, LPTIMEKEYBCTRL, LPTIMEKEYBCTRL), LibInputTerm(TCHSTS *, LPTIMEKEYBCTRL, LPTIMEKEYBCTRL);
void LibClkDispLine(LPTIMEKEYBCTRL), LibClkDispCursor(LPTIMEKEYBCTRL, int);
void LibConvRaw2Lib(byte *, byte *, bool), LibConvLib2Raw(byte *, byte *);
int LibGetCursorPos(int, int, LPTIMEKEYBCTRL);
bool LibChkTimeBuf(byte __far *), LibJumpDate(byte *);

/* Ink */
void LibDrawInit(INIT_PACS), LibDrawSetPtn(byte), LibDrawSetClipArea(SETCLIPAREA_PACS), LibDrawTransAll(byte);
void LibDrawSetPoint(byte, int, int, byte, byte), LibDrawLine(DRAWLINE_PACS, byte), LibDrawBox(DRAWBOX_PACS, byte);
void LibDrawCircle(DRAWCIRCLE_PACS, byte), LibDrawFillArea(FillArea_PACS, byte), LibDrawTransDD(TransDD_PACS, byte);
bool LibScrShot(SHOT_INF *);

/* The pop-up tools, and the calculator's arithmetic */
bool LibFuncPtool(void);
void LibCalWin(byte), LibCalBase(CALWRAM *, byte), LibCalRoot(CALWRAM *);
void LibCalBaseData(byte *, const byte *, const byte *, byte);
void LibCalBuf2Dat(byte *, const byte *), LibCalDat2Buf(byte *, const byte *);

/* Modes and other programs */
void LibGetMode(word *, word *, word *, word *), LibGetLastMode(word *, word *, word *, word *), LibModeRestart(void);
void __far *LibDualWin(word, byte, void __far *);
bool LibDualWinExit(void __far *), LibGetModeVer(byte *, byte, byte), LibGetLibVer(byte *, byte, byte);
bool LibGetMenuIcon(byte __far **, byte, byte), LibGetListIcon(byte __far **, byte, byte);
void LibGetVersion(byte *), LibGetVer2(byte *), LibCrdlOpnJmp(void);
dword LibGetModelType(void);
word LibExeAddin(void), LibSaveSysRam(void), LibSaveSysRamB(void);

/* Passwords */
bool LibPassWordCheck(void), LibPassChk(byte __far *);
void LibPassWordEdit(void), LibMoveArea(void), LibScrtJmp(byte, word), LibScrtModeJmp(void);
void LibPassClr(void), LibPassSet(byte __far *);
int LibPassGet(byte __far *);

/* Alarms, keywords and labels */
void LibInitAlarm(void), LibInitAlarmFlg(void), LibGetDailyAlarm(char *);
bool LibSetDailyAlarm(char *), LibGetAlarmFlg(void), LibInitAlarmFlgCheck(void);
void LibKeyWordInit(void), LibKeyWordSet(byte *), LibTxtKeyWordSet(TXTP *);
bool LibKeyWordFSrch(byte *, byte *), LibKeyWordNSrch(byte *, byte *);
void LibLblAreaWrite(byte *, byte), LibLblAreaRead(byte *, byte);

/* Control lines of the serial port */
word LibSrl232COpe(byte), LibSrlSendBreak(byte);
