/* Stand-ins for the OS's boxes that read keys by themselves. */
#include <addin/prizm.h>
#include <fxcg/misc.h>
#include <input.h>

#define LAST_BOX_COLUMN 19

void DisplayMessageBox(unsigned char *text)
{
    int key;
    __push_notice((const char *)text);
    do GetKey(&key);
    while (key != KEY_CTRL_EXIT);
    MsgBoxPop();
}

/* The texts are in the ROM. */
void AUX_DisplayErrorMessage(int message)
{
    unsigned char text[20] = "ERROR ";
    ItoA_10digit(message, text + 6);
    DisplayMessageBox(text);
}

/* The keys 1 to 8 choose a colour. Gives 0xFF after EXIT. */
unsigned char ColorIndexDialog1(unsigned char initial, unsigned short disabled)
{
    int key, chosen = initial & 7;
    MsgBoxPush(4);
    do {
        for (int color = 0; color < 8; color++) {
            char label[] = {' ', ' ', color == chosen ? '>' : ' ', '1' + color, 0};
            int column = color < 4 ? 5 : 12, row = 2 + color % 4;
            if (disabled & 1 << color) continue;
            PrintXY(column, row, label, TEXT_MODE_NORMAL, TEXT_COLOR_BLACK);
            Bdisp_FilledRectangle(column * 18 + 24, row * 24 - 22, column * 18 + 70, row * 24 - 3, color);
            Bdisp_Rectangle(column * 18 + 24, row * 24 - 22, column * 18 + 70, row * 24 - 3, TEXT_COLOR_BLACK);
        }
        GetKey(&key);
        if (key == KEY_CTRL_UP || key == KEY_CTRL_DOWN) chosen = (chosen + (key == KEY_CTRL_UP ? 7 : 1)) & 7;
        if (key >= '1' && key <= '8') {
            chosen = key - '1';
            key = KEY_CTRL_EXE;
        }
    } while (key != KEY_CTRL_EXIT && (key != KEY_CTRL_EXE || disabled & 1 << chosen));
    MsgBoxPop();
    return key == KEY_CTRL_EXIT ? 0xFF : chosen;
}

int EditStr_Execute_Decimal(unsigned char *hint, TEditStr *field)
{
    int key = 0, position = 0;
    MsgBoxPush(field->height);
    locate_OS(field->xpos, field->ypos);
    PrintLine((const char *)hint, LAST_BOX_COLUMN);
    Cursor_SetFlashOn(0);
    while (key != KEY_CTRL_EXE && key != KEY_CTRL_EXIT) {
        locate_OS(field->xpos, field->ypos + 1);
        PrintLine((const char *)field->buffer, LAST_BOX_COLUMN);
        locate_OS(field->xpos + position, field->ypos + 1);
        GetKey(&key);
        if (key >= '0' && key <= '9' && position < field->maxLen) field->buffer[position++] = key;
        position += (key == KEY_CTRL_RIGHT && position + 1 < field->maxLen) - (key == KEY_CTRL_LEFT && position > 0);
    }
    Cursor_SetFlashOff();
    MsgBoxPop();
    return key == KEY_CTRL_EXE;
}
