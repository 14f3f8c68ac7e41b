#include <libc.h>

byte __PV_SYSTEM_BYTES;
word __PV_SYSTEM_WORDS;
dword __PV_SYSTEM_DWORDS;
