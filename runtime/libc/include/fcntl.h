#pragma once
#include <sys/cdefs.h>
#include <sys/stat.h>

#define O_RDONLY 0
#define O_WRONLY 1
#define O_RDWR 2
#define O_ACCMODE 3
#define O_CREAT 0x40
#define O_EXCL 0x80
#define O_TRUNC 0x200
#define O_APPEND 0x400
#define O_BINARY 0

__BEGIN_DECLS
int open(const char *, int, ...);
int creat(const char *, mode_t);
__END_DECLS
