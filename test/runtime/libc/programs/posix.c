#include "check.h"
#include <dirent.h>
#include <endian.h>
#include <errno.h>
#include <fcntl.h>
#include <stdint.h>
#include <sys/stat.h>
#include <unistd.h>

int main(void)
{
    char text[8] = "";
    struct stat status;
    CHECK(mkdir("saves", 0777) == 0 && stat("saves", &status) == 0 && S_ISDIR(status.st_mode));
    SETS_ERRNO(EEXIST, mkdir("saves", 0777) == -1);
    CHECK(chdir("saves") == 0);

    uint32_t magic = htobe32(0x61626364UL);
    int file = open("a.bin", O_RDWR | O_CREAT | O_EXCL, 0666);
    CHECK(file > 2 && write(file, &magic, 4) == 4 && pwrite(file, "X", 1, 1) == 1 && lseek(file, 0, SEEK_CUR) == 4);
    CHECK(ftruncate(file, 3) == 0 && fstat(file, &status) == 0 && S_ISREG(status.st_mode) && status.st_size == 3);
    CHECK(lseek(file, 0, SEEK_SET) == 0 && read(file, text, sizeof text) == 3 && read(file, text, 1) == 0);
    TEXT(text, "aXc");
    FILE *stream = fdopen(file, "r+");
    CHECK(fileno(stream) == file && ftell(stream) == 3 && fclose(stream) == 0);
    SETS_ERRNO(EBADF, read(file, text, 1) == -1);
    CHECK(chdir("..") == 0);

    DIR *folder = opendir("saves");
    int count = 0;
    for (struct dirent *entry; (entry = readdir(folder)) != NULL;) count += strcmp(entry->d_name, "a.bin") == 0;
    CHECK(count == 1 && closedir(folder) == 0);
    SETS_ERRNO(ENOTDIR, !opendir("saves/a.bin"));
    SETS_ERRNO(ENOTEMPTY, rmdir("saves") == -1);
    SETS_ERRNO(EISDIR, unlink("saves") == -1);
    CHECK(unlink("saves/a.bin") == 0 && rmdir("saves") == 0 && access("saves", F_OK) == -1);
}
