#include <sdk/calc/calc.h>
#include <sdk/os/lcd.h>

void calcInit(void) { LCD_VRAMBackup(); }

/* Without a refresh, so that the add-in's last screen stays for the screenshot. */
void calcExit(void) { LCD_VRAMRestore(); }
