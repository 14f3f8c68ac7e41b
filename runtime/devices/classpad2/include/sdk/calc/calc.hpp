#pragma once

#include <sdk/os/lcd.hpp>

extern uint16_t *vram;
extern int width, height;

#include <hollyhock/calc.inc>

static inline void calcInit()
{
    LCD_GetSize(&width, &height);
    vram = LCD_GetVRAMAddress();
    LCD_VRAMBackup();
}

static inline void calcEnd()
{
    LCD_VRAMRestore();
    LCD_Refresh();
}
