#include <fxcg/file.h>
#include <stdio.h>
#include <string.h>

#include "sketch.h"

#define FOLDER "\\\\fls0\\Sketches"
#define PATH_SIZE 40

static unsigned char mcs_folder[] = "Sketch", mcs_item[] = "draft";

typedef struct {
    unsigned short id, type;
    unsigned long file_size, data_size, property;
    const void *address;
} FileInfo;

int load_draft(Draft *draft)
{
    int size;
    MCSGetDlen2(mcs_folder, mcs_item, &size);
    return size == sizeof *draft && MCSGetData1(0, size, draft) == 0;
}

int store_draft(Draft *draft)
{
    MCS_CreateDirectory(mcs_folder);
    return MCSOvwDat2(mcs_folder, mcs_item, sizeof *draft, draft, 0) == 0;
}

/* A search gives each file's address in flash, so nothing needs to be opened. */
void load_gallery(Gallery *gallery)
{
    unsigned short pattern[PATH_SIZE], name[0x10A];
    FileInfo info;
    int search;

    gallery->count = 0;
    gallery->chosen = -1;
    Bfile_StrToName_ncpy(pattern, FOLDER "\\*.pix", PATH_SIZE);
    if (Bfile_FindFirst((const char *)pattern, &search, (char *)name, &info) != 0) return;
    do {
        if (info.file_size != sizeof(Picture)) continue;
        Bfile_NameToStr_ncpy(gallery->names[gallery->count], name, NAME_SIZE - 1);
        memcpy(&gallery->pictures[gallery->count++], info.address, sizeof(Picture));
    } while (gallery->count < GALLERY_SIZE && Bfile_FindNext(search, (char *)name, (char *)&info) == 0);
    Bfile_FindClose(search);
}

int add_to_gallery(Gallery *gallery, const Picture *picture)
{
    enum { EXISTS = -13 };
    unsigned short path[PATH_SIZE];
    char text[PATH_SIZE];
    size_t size = sizeof *picture;
    int number = 0, result;

    if (gallery->count == GALLERY_SIZE) return 0;
    Bfile_StrToName_ncpy(path, FOLDER, PATH_SIZE);
    Bfile_CreateEntry_OS(path, CREATEMODE_FOLDER, 0);
    do {
        sprintf(text, FOLDER "\\%d.pix", ++number);
        Bfile_StrToName_ncpy(path, text, PATH_SIZE);
        result = Bfile_CreateEntry_OS(path, CREATEMODE_FILE, &size);
    } while (result == EXISTS);

    int file = result < 0 ? result : Bfile_OpenFile_OS(path, WRITE, 0);
    if (file < 0) return 0;
    result = Bfile_WriteFile_OS(file, picture, sizeof *picture);
    Bfile_CloseFile_OS(file);
    load_gallery(gallery);
    return result == sizeof *picture;
}

int discard_chosen(Gallery *gallery)
{
    unsigned short path[PATH_SIZE];
    char text[PATH_SIZE];

    if (gallery->chosen < 0) return 0;
    sprintf(text, FOLDER "\\%s", gallery->names[gallery->chosen]);
    Bfile_StrToName_ncpy(path, text, PATH_SIZE);
    int result = Bfile_DeleteEntry(path);
    load_gallery(gallery);
    return result == 0;
}
