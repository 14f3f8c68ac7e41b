/* Adds COUNT Pocket Viewer records, and prints how many a search then finds. */
#include <stdio.h>
#include "define.h"
#include "libc.h"

#define NO_RECORD 0xffff

FILE_BUF buffer;

void main()
{
    FILE_INFO info;
    int count;

    LibSubEntrySave("Bench", &buffer.fsb_sub_entry_);
    LibGetAllEntry("Bench", &buffer.fsb_main_entry_, &buffer.fsb_sub_entry_);
    buffer.fsb_scrt_info_ = FILE_OPEN_MODE;
    buffer.fbuf.bin.char_num = 16;
    for (count = 0; count < COUNT; count++) {
        info.fp = NO_RECORD;
        info.kind = FILE_KIND_BIN;
        LibFileWrite(&buffer, &info);
    }
    info.fp = NO_RECORD;
    for (count = 0; LibFileFindNext(&buffer, &info, 0); count++) {}
    printf("%d", count);
    LibJumpMenu();
}
