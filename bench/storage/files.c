/* Writes COUNT files, and prints how many a search then finds. */
#include <fxcg/file.h>
#include <stdio.h>

int main(void)
{
    unsigned short path[32], name[32];
    char text[32];
    int search, found = 0, info[5];

    for (int number = 0; number < COUNT; number++) {
        size_t size = sprintf(text, "\\\\fls0\\%d.sav", number);
        Bfile_StrToName_ncpy(path, text, 32);
        Bfile_CreateEntry_OS(path, CREATEMODE_FILE, &size);
        int file = Bfile_OpenFile_OS(path, WRITE, 0);
        Bfile_WriteFile_OS(file, text, size);
        Bfile_CloseFile_OS(file);
    }
    Bfile_StrToName_ncpy(path, "\\\\fls0\\*.sav", 32);
    for (int result = Bfile_FindFirst(path, &search, name, info); result == 0; result = Bfile_FindNext(search, name, info))
        found++;
    Bfile_FindClose(search);
    printf("%d", found);
    return 0;
}
