#ifndef _FXCG_USB_H
#define _FXCG_USB_H

#ifdef __cplusplus
extern "C" {
#endif

/* USB is not implemented: a call stops the run. */
int USB_Open(short mode);
int USB_IsOpen(void);
int USB_Close(void);
int USB_Read(unsigned char *buffer, int size, short *count);
int USB_ReadSingle(unsigned char *byte);
int USB_Peek(int index, unsigned char *byte);
int USB_PollRX(void);
int USB_ClearRX(void);
int USB_Write(const unsigned char *buffer, int size);
int USB_WriteSingle(unsigned char byte);
int USB_PollTX(void);
int USB_ClearTX(void);

#ifdef __cplusplus
}
#endif

#endif
