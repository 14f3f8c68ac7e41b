/* Sound and mailboxes, in the forms that need the dialect. */
#pragma once

/* The brick never powers down by itself here, so there is no timer to restart. */
inline void alive() {}

inline void MuteSound() { bPlaySounds = false; }
inline void UnmuteSound() { bPlaySounds = true; }
inline short cCmdMessageGetSize(TMailboxIDs mailbox = mailbox1) { return __nxt_message_size(mailbox); }
inline bool bQueuedMsgAvailable() { return cCmdMessageGetSize() > 0; }

inline TFileIOResult cCmdMessageRead(void &buffer, long size, TMailboxIDs mailbox = mailbox1)
{
    return __nxt_read_message(&buffer, size, mailbox);
}
