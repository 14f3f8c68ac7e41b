#ifndef _FXCG_MISC_H
#define _FXCG_MISC_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

void itoa(int value, unsigned char *text);
int ItoA_10digit(int value, void *text);
void NibbleToHex(unsigned char value, unsigned char *text);
void ByteToHex(unsigned char value, unsigned char *text);
void WordToHex(unsigned short value, unsigned char *text);
void LongToAscHex(int value, unsigned char *text, int digits);
void HexToNibble(unsigned char digit, unsigned char *value);
void HexToByte(unsigned char *text, unsigned char *value);
void HexToWord(unsigned char *text, unsigned short *value);
int BCDtoInternal(void *target, void *source);

#ifdef __cplusplus
}
#endif

#endif
