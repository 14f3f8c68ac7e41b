#include <addin/prizm.h>
#include <addin/time.h>
#include <fxcg/keyboard.h>
#include <fxcg/system.h>

#define FIRST_CONTROL_KEY 30000

/* Gives 1 for a character and 0 for a control key. */
int GetKey(int *key)
{
    int code, result;
    __show_for_input();
    while ((result = __take_key(&code)) == __KEY_NONE) {}
    if (result == __KEY_LEAVE) DisplayMainMenu();
    if (key) *key = code;
    return code < FIRST_CONTROL_KEY || code > KEY_CTRL_FORMAT;
}

int GetKeyWait_OS(int *column, int *row, int waiting, int seconds, int no_menu, unsigned short *key)
{
    long long deadline = -1;
    int result;
    if (waiting == KEYWAIT_HALTOFF_TIMEROFF) deadline = 0;
    if (waiting == KEYWAIT_HALTON_TIMERON) deadline = __device_micros() + (seconds > 0 ? seconds : 0) * 1000000LL;
    while ((result = __take_key_place(column, row, key, no_menu, deadline)) == __KEY_NONE) {}
    if (result == __KEY_LEAVE) DisplayMainMenu();
    if (result == __KEY_TAKEN) return KEYREP_KEYEVENT;
    return waiting == KEYWAIT_HALTOFF_TIMEROFF ? KEYREP_NOEVENT : KEYREP_TIMEREVENT;
}
