#include <addin/libc.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>

struct __directory {
    int search;
    long index;
    struct dirent entry;
};

int creat(const char *path, mode_t mode) { return open(path, O_WRONLY | O_CREAT | O_TRUNC, mode); }

DIR *opendir(const char *path)
{
    DIR *folder = calloc(1, sizeof *folder);
    if (folder && (folder->search = __open_folder(path)) >= 0) return folder;
    free(folder);
    return NULL;
}

struct dirent *readdir(DIR *folder)
{
    if (!__read_folder(folder->search, folder->index, &folder->entry)) return NULL;
    folder->index++;
    return &folder->entry;
}

void rewinddir(DIR *folder) { folder->index = 0; }
long telldir(DIR *folder) { return folder->index; }
void seekdir(DIR *folder, long index) { folder->index = index; }

int closedir(DIR *folder)
{
    __close_folder(folder->search);
    free(folder);
    return 0;
}
