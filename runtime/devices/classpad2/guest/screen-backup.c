#include <sdk/calc/calc.h>
#include <sdk/os/lcd.h>

__attribute__((weak)) void calcInit(void) { LCD_VRAMBackup(); }

/* Without a refresh, so that the add-in's last screen stays for the screenshot. */
__attribute__((weak)) void calcExit(void) { LCD_VRAMRestore(); }
