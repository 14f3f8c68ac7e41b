#pragma once

#include <hollyhock/common.h>

__BEGIN_DECLS

int Serial_Open(unsigned char *mode);
int Serial_IsOpen(void);
int Serial_Close(int mode);
int Serial_Read(unsigned char *buffer, int size, short *count);
int Serial_ReadSingle(unsigned char *byte);
int Serial_Peek(int index, unsigned char *byte);
int Serial_PollRX(void);
int Serial_ClearRX(void);
int Serial_Write(const unsigned char *buffer, int count);
int Serial_WriteSingle(unsigned char byte);
int Serial_WriteUnbuffered(unsigned char byte);
int Serial_PollTX(void);
int Serial_ClearTX(void);

__END_DECLS
