#ifndef _FXCG_SERIAL_H
#define _FXCG_SERIAL_H

#ifdef __cplusplus
extern "C" {
#endif

/* The 3-pin port, with nothing plugged in. */
int Serial_Open(unsigned char *mode);
int Serial_IsOpen(void);
int Serial_Close(int at_once);
int Serial_Read(unsigned char *buffer, int size, short *count);
int Serial_ReadSingle(unsigned char *byte);
int Serial_Peek(int index, unsigned char *byte);
int Serial_PollRX(void);
int Serial_ClearRX(void);
int Serial_Write(const unsigned char *buffer, int size);
int Serial_WriteSingle(unsigned char byte);
int Serial_WriteUnbuffered(unsigned char byte);
int Serial_PollTX(void);
int Serial_ClearTX(void);

/* PrizmSDK 0.3's names. */
#define Serial_ReadNBytes Serial_Read
#define Serial_ReadOneByte Serial_ReadSingle
#define Serial_SpyNthByte Serial_Peek
#define Serial_GetReceivedBytesAvailable Serial_PollRX
#define Serial_ClearReceiveBuffer Serial_ClearRX
#define Serial_BufferedTransmitNBytes Serial_Write
#define Serial_BufferedTransmitOneByte Serial_WriteSingle
#define Serial_DirectTransmitOneByte Serial_WriteUnbuffered
#define Serial_GetFreeTransmitSpace Serial_PollTX
#define Serial_ClearTransmitBuffer Serial_ClearTX

/* File transfer between calculators is not implemented: a call stops the run. */
struct TTransmitBuffer {
  char device[8], directoryname[0x10A], fname1[0x10A], dummy[0x28], fname2[0x0E];
  unsigned short filename[0x10A];
  char dummy2[0x1A];
  int filesize;
  short dummy3;
  char command, subcommand, datatype, dummy4_3, dummy4_4, dummy4_5;
  int handle;
  char dummy5[8], source, dummy6_1, dummy6_2, dummy6_3;
  int zero;
};

int Comm_Open(unsigned short parameters);
int Comm_Close(int mode);
int Comm_TryCheckPacket(unsigned char subtype);
int Comm_Terminate(unsigned char subtype);
int App_LINK_GetDeviceInfo(unsigned int *model, unsigned short *version);
int App_LINK_GetReceiveTimeout_ms(void);
void App_LINK_SetReceiveTimeout_ms(int milliseconds);
int App_LINK_SetRemoteBaud(void);
int App_LINK_Send_ST9_Packet(void);
int App_LINK_TransmitInit(struct TTransmitBuffer *transfer);
int App_LINK_Transmit(struct TTransmitBuffer *transfer);

#ifdef __cplusplus
}
#endif

#endif
