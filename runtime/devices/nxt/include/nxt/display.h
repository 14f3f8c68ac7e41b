/* Text lines count from the top, and y counts from the bottom. */
#pragma once

#include <nxt/types.h>

/* Each call has its old name, and the one that it has had since version 4. */
#define __DISPLAY_CALL(oldName, newName, ...) void oldName(__VA_ARGS__); void newName(__VA_ARGS__)

extern bool bNxtLCDStatusDisplay;
extern short nLCDContrast, nLCDContrastDefault;

void eraseDisplay(void);
void drawInvertRect(short left, short top, short right, short bottom);
void drawInvertEllipse(short left, short top, short right, short bottom);

__DISPLAY_CALL(nxtDisplayString, displayString, short line, const char *format, ...);
__DISPLAY_CALL(nxtDisplayTextLine, displayTextLine, short line, const char *format, ...);
__DISPLAY_CALL(nxtDisplayCenteredTextLine, displayCenteredTextLine, short line, const char *format, ...);
__DISPLAY_CALL(nxtDisplayBigTextLine, displayBigTextLine, short line, const char *format, ...);
__DISPLAY_CALL(nxtDisplayCenteredBigTextLine, displayCenteredBigTextLine, short line, const char *format, ...);
__DISPLAY_CALL(nxtDisplayStringAt, displayStringAt, short x, short y, const char *format, ...);
__DISPLAY_CALL(nxtDisplayBigStringAt, displayBigStringAt, short x, short y, const char *format, ...);
__DISPLAY_CALL(nxtDisplayClearTextLine, displayClearTextLine, short line);
__DISPLAY_CALL(nxtScrollText, scrollText, const char *format, ...);
__DISPLAY_CALL(nxtSetPixel, setPixel, short x, short y);
__DISPLAY_CALL(nxtClearPixel, clearPixel, short x, short y);
__DISPLAY_CALL(nxtDrawLine, drawLine, short x1, short y1, short x2, short y2);
__DISPLAY_CALL(nxtEraseLine, eraseLine, short x1, short y1, short x2, short y2);
__DISPLAY_CALL(nxtInvertLine, invertLine, short x1, short y1, short x2, short y2);
__DISPLAY_CALL(nxtDrawRect, drawRect, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtFillRect, fillRect, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtEraseRect, eraseRect, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtDrawEllipse, drawEllipse, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtFillEllipse, fillEllipse, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtEraseEllipse, eraseEllipse, short left, short top, short right, short bottom);
__DISPLAY_CALL(nxtDrawCircle, drawCircle, short left, short top, short diameter);

/* Icon files are not read, so this faults by name. */
__DISPLAY_CALL(nxtDisplayRICFile, displayRICFile, short left, short bottom, const char *name);

void writeDebugStream(const char *format, ...);
void writeDebugStreamLine(const char *format, ...);
void clearDebugStream(void);
