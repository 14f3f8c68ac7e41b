#ifndef _FXCG_KEYBOARD_H
#define _FXCG_KEYBOARD_H

#include <fxcg/keycodes.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How GetKeyWait_OS waits, and what it returns. */
#define KEYWAIT_HALTON_TIMEROFF 0
#define KEYWAIT_HALTOFF_TIMEROFF 1
#define KEYWAIT_HALTON_TIMERON 2
#define KEYREP_NOEVENT 0
#define KEYREP_KEYEVENT 1
#define KEYREP_TIMEREVENT 2

int GetKey(int *key);
int GetKeyWait_OS(int *column, int *row, int waiting, int seconds, int no_menu, unsigned short *key);
int PRGM_GetKey(void);
void PRGM_GetKey_OS(unsigned char *number);
int Keyboard_PutKeycode(int column, int row, int key);
int Keyboard_SpyMatrixCode(char *column, char *row);

int GetGetkeyToMainFunctionReturnFlag(void);
void EnableGetkeyToMainFunctionReturn(void);
void DisableGetkeyToMainFunctionReturn(void);
short Bkey_GetAllFlags(void);
void Bkey_SetAllFlags(short flags);
void Bkey_SetFlag(short flags);
void Bkey_ClrAllFlags(void);
void Set_FKeys1(unsigned int, unsigned int *);
void Set_FKeys2(unsigned int);

/* Line editing. `start` is the first byte that is shown, and `cursor` the byte that the cursor is before. */
void DisplayMBString(unsigned char *text, int start, int cursor, int column, int row);
void DisplayMBString2(int, unsigned char *text, int start, int cursor, int, int column, int y, int last_column, int,
                      ...);
int EditMBStringChar(unsigned char *text, int capacity, int cursor, int character);
void EditMBStringCtrl(unsigned char *text, int capacity, int *start, int *cursor, int *key, int column, int row);
void EditMBStringCtrl2(unsigned char *text, int capacity, int *start, int *cursor, int *key, int column, int y,
                       int limited, int last_column);
void EditMBStringCtrl3(unsigned char *text, int capacity, void *, void *, void *, int, int, int, int, int);
void EditMBStringCtrl4(unsigned char *text, int capacity, void *, void *, void *, int, int, int, int, int, int);

#ifdef __cplusplus
}
#endif

#endif
