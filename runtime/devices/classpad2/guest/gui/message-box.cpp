#include <hollyhock/gui.hpp>

using namespace __gui;

static const int MAX_BUTTONS = 3, BUTTON_WIDTH = 90, BUTTON_HEIGHT = 30, MARGIN = 10;

void *GUI_DisplayMessageBox_Internal(int, const char *title, const char *prefix, const char *content, int buttons,
                                     bool disableCloseButton)
{
    static const char *const names[] = { "OK", "Yes", "No", "Abort", "Retry", "Cancel" };
    GUIDialog dialog(GUIDialog::Height35, GUIDialog::AlignCenter, title, GUIDialog::KeyboardStateNone);
    dialog.m_wrapped.hasCloseBox = !disableCloseButton;
    int left = dialog.GetLeftX() + MARGIN, bottom = dialog.GetBottomY() - MARGIN, top = bottom - BUTTON_HEIGHT;

    char text[512] = "";
    if (prefix) strncat(text, prefix, sizeof text - 1);
    if (content) strncat(text, content, sizeof text - 1 - strlen(text));
    GUILongLabel label(left, dialog.GetTopY() + MARGIN, dialog.GetRightX() - MARGIN, top - 1, text);
    dialog.AddElement(label);

    GUIButton *made[MAX_BUTTONS];
    int count = 0;
    for (int index = 0; BUTTON_OK << index <= BUTTON_CANCEL && count < MAX_BUTTONS; index++) {
        if (!(buttons & BUTTON_OK << index)) continue;
        int x = left + count * (BUTTON_WIDTH + MARGIN);
        made[count] = new GUIButton(x, top, x + BUTTON_WIDTH, bottom, names[index], GUIDialog::DialogResultOK);
        dialog.AddElement(*made[count++]);
    }
    dialog.ShowDialog();
    while (count > 0) delete made[--count];
    return nullptr;
}
