#include <hollyhock/gui.hpp>
#include <sdk/os/lcd.h>

using namespace __gui;

GUIElement::GUIElement(int left, int top, int right, int bottom) : m_next(nullptr)
{
    GUIBounds bounds = { left, top, right, bottom };
    m_bounds = bounds;
}

GUIButton::GUIButton(uint16_t left, uint16_t top, uint16_t right, uint16_t bottom, const char *text, uint16_t eventID,
                     int flags)
    : GUIElement(left, top, right, bottom), m_text(Copy(text)), m_eventID(eventID), m_isEnabled(flags & FlagEnabled)
{
}

void GUIButton::Draw(bool)
{
    int centred = (m_bounds.left + m_bounds.right - WidthOf(m_text)) / 2 + 1;
    DrawBox(m_bounds, DIM, FACE);
    DrawText(m_bounds, centred > m_bounds.left ? centred : m_bounds.left + 1, m_isEnabled ? INK : DIM, m_text);
}

void GUIButton::Tap(GUIDialog &dialog, int, int)
{
    if (m_isEnabled) Send(dialog, m_eventID, CLICKED, 0, this);
}

GUILabel::GUILabel(int x, int y, const char *text, int flags, uint16_t *textColor, uint16_t *backgroundColor,
                   bool showShadow, uint16_t shadowColor)
    : GUIElement(x, y, x, y + TEXT_HEIGHT - 1), m_text(Copy(text)), m_ink(textColor ? *textColor : INK),
      m_paper(backgroundColor ? *backgroundColor : PAPER), m_shadow(shadowColor), m_hasPaper(flags & FlagBackground),
      m_hasShadow(showShadow)
{
    m_bounds.right += WidthOf(m_text);
}

void GUILabel::Draw(bool)
{
    if (m_hasPaper) Fill(m_bounds, m_paper);
    if (m_hasShadow)
        __hollyhock_dialog_text(m_bounds.left + 1, m_bounds.top + 1, m_bounds.right, m_shadow, m_text, strlen(m_text));
    DrawText(m_bounds, m_bounds.left, m_ink, m_text);
}

GUILongLabel::GUILongLabel(uint16_t left, uint16_t top, uint16_t right, uint16_t bottom, const char *text)
    : GUIElement(left, top, right, bottom), m_text(Copy(text)), m_isDrawn(false)
{
}

void GUILongLabel::SetText(const char *text)
{
    free(m_text);
    m_text = Copy(text);
}

void GUILongLabel::Refresh()
{
    if (!m_isDrawn) return;
    Draw(false);
    LCD_Refresh();
}

/* How much of the text goes on a line: whole words if possible, and at least one character. */
static int LineLength(const char *text, int room)
{
    int length = 0, lastSpace = 0;
    for (; text[length] && text[length] != '\n'; length++) {
        if (text[length] == ' ') lastSpace = length;
        if (length > 0 && __hollyhock_dialog_text_width(text, length + 1) > room) return lastSpace ? lastSpace : length;
    }
    return length;
}

void GUILongLabel::Draw(bool)
{
    m_isDrawn = true;
    Fill(m_bounds, PAPER);
    const char *text = m_text;
    for (int y = m_bounds.top; *text && y + TEXT_HEIGHT - 1 <= m_bounds.bottom; y += TEXT_HEIGHT + 2) {
        int length = LineLength(text, m_bounds.right - m_bounds.left);
        __hollyhock_dialog_text(m_bounds.left, y, m_bounds.right, INK, text, length);
        text += length;
        if (*text == ' ' || *text == '\n') text++;
    }
}

GUIRadioButton::GUIRadioButton(int x, int y, const char *text, int flags)
    : GUIElement(x, y, x + ROW_HEIGHT, y + TEXT_HEIGHT - 1), m_text(Copy(text)), m_flags(flags)
{
    m_bounds.right += WidthOf(m_text);
}

void GUIRadioButton::Draw(bool)
{
    GUIBounds mark = { m_bounds.left, m_bounds.top, m_bounds.left + TEXT_HEIGHT - 1, m_bounds.bottom };
    DrawBox(mark, DIM, PAPER);
    if (m_flags & FlagSelected) __hollyhock_fill(mark.left + 4, mark.top + 4, mark.right - 4, mark.bottom - 4, ACCENT);
    DrawText(m_bounds, m_bounds.left + ROW_HEIGHT, m_flags & FlagEnabled ? INK : DIM, m_text);
}

void GUIRadioButton::Tap(GUIDialog &dialog, int, int)
{
    if (!(m_flags & FlagEnabled)) return;
    for (GUIElement *element = dialog.m_wrapped.elements; element; element = element->m_next) element->Unselect();
    m_flags |= FlagSelected;
}
