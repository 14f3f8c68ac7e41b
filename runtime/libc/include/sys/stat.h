#pragma once
#include <sys/cdefs.h>
#include <sys/types.h>

#define S_IFMT 0170000U
#define S_IFCHR 0020000U
#define S_IFDIR 0040000U
#define S_IFREG 0100000U
#define S_ISCHR(mode) (((mode) & S_IFMT) == S_IFCHR)
#define S_ISDIR(mode) (((mode) & S_IFMT) == S_IFDIR)
#define S_ISREG(mode) (((mode) & S_IFMT) == S_IFREG)
#define S_IRWXU 0700
#define S_IRUSR 0400
#define S_IWUSR 0200
#define S_IXUSR 0100
#define S_IRWXG 070
#define S_IRGRP 040
#define S_IWGRP 020
#define S_IXGRP 010
#define S_IRWXO 07
#define S_IROTH 04
#define S_IWOTH 02
#define S_IXOTH 01

struct stat { ino_t st_ino; mode_t st_mode; off_t st_size; time_t st_atime, st_mtime, st_ctime; };
/* The handlers know it by this name, since a device's own headers may have another struct stat. */
typedef struct stat __posix_stat;

__BEGIN_DECLS
int stat(const char *, struct stat *);
int fstat(int, struct stat *);
int mkdir(const char *, mode_t);
__END_DECLS
