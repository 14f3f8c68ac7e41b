#include "habits.h"

#define ENTRY_NAME "Habits"
#define NO_RECORD 0xFFFF

/* At 3 KB, this would take much of the stack. */
static FILE_BUF buffer;
static FILE_INFO record;

/* Finds the add-in's sub-entry, or registers it, and then looks for its record. */
void open_record(void)
{
    byte *sub_entry = &buffer.fsb_sub_entry_;

    if (!LibSubEntrySearch(ENTRY_NAME, sub_entry) && !LibSubEntrySave(ENTRY_NAME, sub_entry)) {
        LibPutMsgDlg("All sub-entries\rare in use.");
        LibJumpMenu();
    }
    LibGetAllEntry(ENTRY_NAME, &buffer.fsb_main_entry_, sub_entry);
    buffer.fsb_scrt_info_ = FILE_OPEN_MODE;

    /* Pointers count through the whole store, so the first record of a sub-entry may have any. */
    record.fp = NO_RECORD;
    LibFileFindNext(&buffer, &record, 0);
}

bool load_ticks(void)
{
    if (record.fp == NO_RECORD || !LibFileRead(&buffer, &record)) return FALSE;
    memcpy(ticks, buffer.fbuf.bin.bin_buf, sizeof ticks);
    return TRUE;
}

/* The first save creates the record, and later ones replace it. */
bool save_ticks(void)
{
    memcpy(buffer.fbuf.bin.bin_buf, ticks, sizeof ticks);
    buffer.fbuf.bin.char_num = sizeof ticks;
    record.kind = FILE_KIND_BIN;
    return LibFileWrite(&buffer, &record);
}
