/* Syscalls that libfxcg has no name for. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/* How a look at the key buffer ends. With __KEY_NONE the processor has slept, and the caller looks again. */
enum { __KEY_NONE, __KEY_TAKEN, __KEY_TIMEOUT, __KEY_LEAVE };

int __take_key(int *key);
int __take_key_place(int *column, int *row, unsigned short *key, int no_menu, long long deadline);
/* Shows the VRAM with the status area and the cursor, as GetKey does before it waits. */
void __show_for_input(void);
/* Pushes a message box with a line of text and a prompt for EXIT. */
void __push_notice(const char *text);
void __leave_addin(void);
/* Where a stub goes whose number is not known. It faults. */
int __unknown_syscall(int number);

struct __mcs_item {
  unsigned char name[8];
  /* From the folder's first item to this one's data. */
  int offset, size;
  char flags[4];
};

struct __mcs_folder {
  unsigned char name[8];
  struct __mcs_item *items;
  unsigned short count;
  char flags[2];
};

/* The OS's syscalls 0x1515 and 0x1533. Slots count from 1. */
int __mcs_create_folder(unsigned char *name, char *slot);
int __mcs_folder_at(int slot, struct __mcs_folder **folder);

#ifdef __cplusplus
}
#endif
