/* Appends COUNT small records to one file, opening it each time, and prints how many it then holds. */
#include <fxcg/file.h>
#include <stdio.h>

int main(void)
{
    unsigned short path[32];
    size_t size = 0;
    int record[4] = {0};

    Bfile_StrToName_ncpy(path, "\\\\fls0\\log.bin", 32);
    Bfile_CreateEntry_OS(path, CREATEMODE_FILE, &size);
    for (; record[0] < COUNT; record[0]++) {
        int file = Bfile_OpenFile_OS(path, WRITE, 0);
        Bfile_SeekFile_OS(file, size);
        Bfile_WriteFile_OS(file, record, sizeof record);
        size = Bfile_GetFileSize_OS(file);
        Bfile_CloseFile_OS(file);
    }
    printf("%d", (int)(size / sizeof record));
    return 0;
}
