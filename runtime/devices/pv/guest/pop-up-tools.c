#include <addin/pv-start.h>
#include <libc.h>

#define KEYBOARD_TOP 88

/* The calculator, over the bottom of the screen until NEXT or ESC. NEXT may copy the result, ready for pasting. */
void LibCalWin(byte copies_result)
{
    CALWRAM state;
    TCHSTS touch;

    LibOpenWindow(0, KEYBOARD_TOP, 160, 160 - KEYBOARD_TOP);
    LibTchStackPush(NULL);
    LibTchStackPush(TchHardIcon);
    LibTchInit();
    LibCalKeyInit(&state);
    LibCalKeyDsp(&state);
    LibPutDisp();
    do LibCalKeyTchWait(&state, &touch);
    while (touch.obj != OBJ_CAL_NEXT && touch.obj != OBJ_HIC_ESC);
    if (copies_result && touch.obj == OBJ_CAL_NEXT) __pv_copy_result(&state);
    LibTchStackPop();
    LibTchStackPop();
    LibCloseWindow();
    LibPutDisp();
}

/* Of the pop-up tools there is only the calculator, which changes no date. */
bool LibFuncPtool(void)
{
    LibCalWin(ON);
    return FALSE;
}
