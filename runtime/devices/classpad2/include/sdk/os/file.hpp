/* The names of v2. Many are also POSIX's, with other values and layouts, so each call is bound to its v3 name. */
#pragma once

#define __HOLLYHOCK_V2
#include <sdk/os/file.h>

#undef ENOMEM
#undef EINVAL
#undef EACCES
#undef EEXIST
#undef ENAMETOOLONG
#undef ENOSPC
#undef ENOENT
#undef EMFILE
#undef EBADF
#undef ENOTEMPTY

const int ENOMEM = FILE_ENOMEM;
const int EINVAL = FILE_EINVAL;
const int EDEVFAIL = FILE_EDEVFAIL;
const int EMOUNTED = FILE_EMOUNTED;
const int EACCES = FILE_EACCES;
const int EBADFSID = FILE_EBADFSID;
const int ENOVOLUME = FILE_ENOVOLUME;
const int ENOPATH = FILE_ENOPATH;
const int EEXIST = FILE_EEXIST;
const int ENAMETOOLONG = FILE_ENAMETOOLONG;
const int EOUTOFBOUND = FILE_EOUTOFBOUND;
const int EUNFORMAT = FILE_EUNFORMAT;
const int ENOSPC = FILE_ENOSPC;
const int ENOENT = FILE_ENOENT;
const int EISDIRECTORY = FILE_EISDIRECTORY;
const int ESHARE = FILE_ESHARE;
const int EMFILE = FILE_EMFILE;
const int EBADF = FILE_EBADF;
const int EEOF = FILE_EEOF;
const int ENOTEMPTY = FILE_ENOTEMPTY;
const int ECLUSTERSIZEMISMATCH = FILE_ECLUSTERSIZEMISMATCH;
const int ESYSTEM = FILE_ESYSTEM;

#ifndef SEEK_SET
const int SEEK_SET = FILE_SEEK_SET, SEEK_CUR = FILE_SEEK_CUR, SEEK_END = FILE_SEEK_END;
#endif

const int OPEN_READ = FILE_OPEN_READ;
const int OPEN_WRITE = FILE_OPEN_WRITE;
const int OPEN_CREATE = FILE_OPEN_CREATE;
const int OPEN_APPEND = FILE_OPEN_APPEND;

struct stat { __STAT_MEMBERS };
struct findInfo { __FIND_INFO_MEMBERS };

inline uint16_t statDateYear(uint16_t date) { return File_StatDateYear(date); }
inline uint16_t statDateMonth(uint16_t date) { return File_StatDateMonth(date); }
inline uint16_t statDateDay(uint16_t date) { return File_StatDateDay(date); }
inline uint16_t statTimeHour(uint16_t time) { return File_StatTimeHour(time); }
inline uint16_t statTimeMinute(uint16_t time) { return File_StatTimeMinute(time); }
inline uint16_t statTimeSecond(uint16_t time) { return File_StatTimeSecond(time); }

extern "C" {
int open(const char *path, int flags) __asm__("File_Open");
int read(int descriptor, void *buffer, int count) __asm__("File_Read");
int write(int descriptor, const void *buffer, int count) __asm__("File_Write");
int lseek(int descriptor, int offset, int whence) __asm__("File_Lseek");
int close(int descriptor) __asm__("File_Close");
int remove(const char *path) __asm__("File_Remove");
int rename(const char *oldPath, const char *newPath) __asm__("File_Rename");
int mkdir(const char *path) __asm__("File_Mkdir");
int stat(const char *path, struct stat *status) __asm__("File_Stat");
int fstat(int descriptor, struct stat *status) __asm__("File_Fstat");
int getAddr(int descriptor, int offset, const void **address) __asm__("File_GetAddr");
int findFirst(const wchar_t *pattern, int *search, wchar_t *name, struct findInfo *info) __asm__("File_FindFirst");
int findNext(int search, wchar_t *name, struct findInfo *info) __asm__("File_FindNext");
int findClose(int search) __asm__("File_FindClose");
}
