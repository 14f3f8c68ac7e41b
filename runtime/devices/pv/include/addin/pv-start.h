/* What the library's guest code tells the host. */
#pragma once
#include <define.h>

/* The library's variables that syscalls read or write. */
typedef struct {
    word __far *flashStatus;
    byte __far *subEntryStatus;
    byte __far *keyboard;
    byte __far *clipboard;
    TCHTBL __far *hardIcons;
} __pv_variables;

/* Keeps the addresses, and fills in the table of the printed icons. */
void __pv_start(const __pv_variables *);

/* Puts the number that the calculator shows into the clipboard, as text. */
void __pv_copy_result(const CALWRAM *);
