#pragma once

#include <hollyhock/common.h>

__BEGIN_DECLS

/* Small text, at a cell of 6 x 12 pixels. */
void Debug_Printf(__coordinate x, __coordinate y, bool invert, int zero, const char *format, ...);

/* Large text, in cells of 12 x 24 pixels. */
int Debug_SetCursorPosition(__coordinate x, __coordinate y);
void Debug_GetCursorPosition(__coordinate *x, __coordinate *y);
bool Debug_PrintString(const char *text, bool invert);
void Debug_PrintNumberHex_Nibble(uint8_t value, __coordinate x, __coordinate y);
void Debug_PrintNumberHex_Byte(uint8_t value, __coordinate x, __coordinate y);
void Debug_PrintNumberHex_Word(uint16_t value, __coordinate x, __coordinate y);
void Debug_PrintNumberHex_Dword(uint32_t value, __coordinate x, __coordinate y);

int Debug_WaitKey(void);

#ifndef __HOLLYHOCK_V2
enum {
    debug_char_width = 8,
    debug_char_height = 12,
    debug_line_height = 14,
    debug_max_columns = 40,
    debug_max_rows = 37
};

/* Glyphs from the space on, each as black and white pixels. */
static uint16_t *const DEBUG_FONTBASE = (uint16_t *)0x8062F4C8;
#endif

__END_DECLS
