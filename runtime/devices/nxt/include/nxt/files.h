#pragma once

#include <nxt/types.h>

typedef short TFileHandle;

typedef enum TFileIOResult {
    ioRsltSuccess = 0x00,
    ioRsltInProgress = 0x01,
    ioRsltNoMoreHandles = 0x81,
    ioRsltNoSpace = 0x82,
    ioRsltNoMoreFiles = 0x83,
    ioRsltEofExpected = 0x84,
    ioRsltEndOfFile = 0x85,
    ioRsltNotLinearFile = 0x86,
    ioRsltFileNotFound = 0x87,
    ioRsltHandleAlreadyClosed = 0x88,
    ioRsltNoLinearSpace = 0x89,
    ioRsltUndefinedError = 0x8A,
    ioRsltFileIsBusy = 0x8B,
    ioRsltNoWriteBuffers = 0x8C,
    ioRsltAppendNotPossible = 0x8D,
    ioRsltFileIsFull = 0x8E,
    ioRsltFileExists = 0x8F,
    ioRsltModuleNotFound = 0x90,
    ioRsltOutOfBoundery = 0x91,
    ioRsltIllegalFilename = 0x92,
    ioRsltIllegalHandle = 0x93,
    ioRsltBadArgs = 0xFF,
    __ioRsltTwoBytes = 0x7FFF
} TFileIOResult;

TFileIOResult __nxt_open_read(TFileHandle *handle, const char *name, short *size);
TFileIOResult __nxt_open_write(TFileHandle *handle, const char *name, long size);
TFileIOResult __nxt_close(TFileHandle handle);
TFileIOResult __nxt_close_all(void);
TFileIOResult __nxt_delete(const char *name);
TFileIOResult __nxt_rename(const char *oldName, const char *newName);
TFileIOResult __nxt_read(TFileHandle handle, void *value, long size);
TFileIOResult __nxt_write(TFileHandle handle, const void *value, long size);
TFileIOResult __nxt_write_text(TFileHandle handle, const char *text, bool withZero);
TFileIOResult __nxt_find_first(TFileHandle *handle, const char *pattern, char *name, short *size);
TFileIOResult __nxt_find_next(TFileHandle handle, char *name, short *size);
short __nxt_available_flash(void);

#define nAvailFlash __nxt_available_flash()
