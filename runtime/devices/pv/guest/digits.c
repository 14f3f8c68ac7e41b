#include <libc.h>

void LibNumToStr(byte *digits, word number, byte count)
{
    for (; count > 0; number /= 10) digits[--count] = '0' + number % 10;
}

void LibSToNum(byte *digits, word *number, byte count)
{
    *number = 0;
    for (byte index = 0; index < count; index++) *number = *number * 10 + (digits[index] & 0x0F);
}

void LibBCD2Ascii(byte bcd, byte *digits)
{
    digits[0] = '0' + (bcd >> 4);
    digits[1] = '0' + (bcd & 0x0F);
}

byte LibAscii2BCD(char *digits) { return (digits[0] & 0x0F) << 4 | (digits[1] & 0x0F); }
