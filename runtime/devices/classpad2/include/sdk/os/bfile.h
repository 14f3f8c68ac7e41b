/* The older layer of file calls, with 16-bit paths and error codes of its own. */
#pragma once

#include <sdk/os/file.h>

enum BFile_Error {
    BFILE_OK = 0,
    BFILE_ENTRY_NOT_FOUND = -1,
    BFILE_ILLEGAL_PARAM = -2,
    BFILE_ILLEGAL_PATH = -3,
    BFILE_DEVICE_FULL = -4,
    BFILE_ILLEGAL_DEVICE = -5,
    BFILE_ACCESS_DENIED = -8,
    BFILE_ALREADY_LOCKED = -9,
    BFILE_ENTRY_FULL = -12,
    BFILE_ALREADY_EXISTS = -13,
    BFILE_ENUMERATE_END = -16,
    BFILE_ILLEGAL_SEEK_POS = -19,
    BFILE_FILE_FIND_USED = -30,
    BFILE_NOT_EMPTY = -35
};

enum BFile_EntryType { BFILE_FILE = 1, BFILE_DIRECTORY = 5 };

enum BFile_OpenMode { BFILE_READ_ONLY = 1, BFILE_WRITE_ONLY = 2, BFILE_READ_WRITE = 3, BFILE_SHARE = 0x80 };

struct BFile_FindInfo {
    uint32_t length;
    uint16_t type, attributes;
    uint32_t size;
    uint8_t reserved[8];
};

__BEGIN_DECLS

/* Storage memory ignores each `backend`. */
enum BFile_Error BFile_Create(const void *path, int type, void *backend);
enum BFile_Error BFile_Remove(const void *path, int backend);
enum BFile_Error BFile_Rename(const void *oldPath, const void *newPath, int backend);
int BFile_Open(const void *path, int mode, int backend);
int BFile_Size(int descriptor);
int BFile_Seek(int descriptor, int position);
int BFile_Read(int descriptor, void *buffer, int size, int position);
int BFile_Write(int descriptor, const void *buffer, int size);
enum BFile_Error BFile_Close(int descriptor);
enum BFile_Error BFile_FindFirst(const void *pattern, int *search, void *name, struct BFile_FindInfo *info);
enum BFile_Error BFile_FindNext(int search, void *name, struct BFile_FindInfo *info);
enum BFile_Error BFile_FindClose(int search);

__END_DECLS
