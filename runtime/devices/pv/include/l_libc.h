/* The library's lower level. */
#pragma once
#include <define.h>
#include <l_define.h>
#include <stdarg.h>

void LibPutDotSub(int, int, byte), LibPutLineSub(int, int, int, int, byte);
void LibPutBoxSub(int, int, int, int, byte), LibCngeBoxSub(int, int, int, int, byte), LibCurErase(void);

void LibSKeyRev(TCHTBL __far *, word, byte), LibSKeyRevSub(int, int, int, int, byte, byte);
bool LibSKeyIsCd(TCHTBL __far *, word);
void LibTchHardIcon(TCHSTS *, byte), LibBkSampleInitSub(BK_SMPL_TCH __far *, byte);

byte LibGetMessCnt(int);
void LibDspWinMessage(byte, int, byte, byte), LibGetWinMessSize(int, byte, byte, int *, int *);

byte LibGetDate(byte *, byte *, byte *, byte *), LibGetDate2(word *, byte *, byte *);
void LibGetTime(byte *, byte *, byte *), LibGetTime2(byte *, byte *, byte *);
void LibSetDateTime2(word, byte, byte, byte, byte), LibSetDate2(word, byte, byte), LibSetTime2(byte, byte);

byte LibGetLang(void), LibGetLangInf(void), LibGetKeyKind(void), LibGetEL(void), LibSoundGet(void);
void LibSetLang(byte), LibSetKeyKind(byte), LibELHandle(byte), LibSoundSet(byte), LibSetAPOTime(word);
void LibBuzzerOn(byte), LibBuzzerOff(void);
bool LibContrastInit(void), LibContrastUp(void), LibContrastDown(void);
word LibGetAPOTime(void), LibGetDLAllNum(byte);
void LibGetUserMode(word *, word *, byte);
bool LibGetProgramName(byte *, byte, byte), LibCheckPMode(byte, byte, word);
bool LibGetModeVer(byte *, byte, byte), LibGetLibVer(byte *, byte, byte);
bool LibGetMenuIcon(byte __far **, byte, byte), LibGetListIcon(byte __far **, byte, byte);
void LibInitAlarm(void), LibInitAlarmFlg(void);
bool LibInitAlarmFlgCheck(void), LibGetAlarmFlg(void);
