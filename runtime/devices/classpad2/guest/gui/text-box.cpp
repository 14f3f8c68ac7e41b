#include <hollyhock/gui.hpp>

using namespace __gui;

GUITextBox::GUITextBox(int x, int y, int width, const char *text, int maxLength, bool)
    : GUIElement(x, y, x + width - 1, y + ROW_HEIGHT - 1), m_text((char *)calloc(maxLength + 1, 1)), m_maxLength(maxLength)
{
    SetText(text);
}

GUITextBox::GUITextBox(int x, int y, int width, int maxLength, bool)
    : GUIElement(x, y, x + width - 1, y + ROW_HEIGHT - 1), m_text((char *)calloc(maxLength + 1, 1)), m_maxLength(maxLength)
{
}

const char *GUITextBox::GetText() { return *m_text ? m_text : nullptr; }

void GUITextBox::SetText(const char *text) { strncpy(m_text, text ? text : "", m_maxLength); }

void GUITextBox::Draw(bool hasFocus)
{
    // A long text shows its end, where the typing goes.
    const char *visible = m_text;
    while (*visible && WidthOf(visible) > m_bounds.right - m_bounds.left - 2 * PADDING) visible++;
    int x = m_bounds.left + PADDING, caret = x + WidthOf(visible);
    DrawBox(m_bounds, hasFocus ? ACCENT : DIM, PAPER);
    DrawText(m_bounds, x, INK, visible);
    if (hasFocus) __hollyhock_fill(caret, m_bounds.top + 3, caret, m_bounds.bottom - 3, ACCENT);
}

/* 0 for a key that types nothing. */
static char CharacterOf(int keyCode)
{
    if (keyCode >= KEYCODE_X && keyCode <= KEYCODE_Z) return 'x' + keyCode - KEYCODE_X;
    if (keyCode == KEYCODE_TIMES) return '*';
    if (keyCode == KEYCODE_NEGATIVE) return '-';
    if (keyCode == KEYCODE_EXP) return 'E';
    return keyCode >= ' ' && keyCode <= '~' ? keyCode : 0;
}

void GUITextBox::Press(GUIDialog &, int keyCode)
{
    int length = strlen(m_text);
    if (keyCode == KEYCODE_BACKSPACE && length > 0) m_text[length - 1] = 0;
    else if (length < m_maxLength) m_text[length] = CharacterOf(keyCode);
}
