#include <hollyhock/gui.hpp>
#include <sdk/calc/calc.h>

using namespace __gui;

GUIDropDownMenuItem::GUIDropDownMenuItem(const char *text, int index, int flags)
    : m_text(Copy(text)), m_index(index), m_flags(flags), m_next(nullptr)
{
}

GUIDropDownMenu::GUIDropDownMenu(uint16_t left, uint16_t top, uint16_t right, uint16_t bottom, uint16_t eventID)
    : GUIElement(left, top, right, top + ROW_HEIGHT - 1), m_items(nullptr), m_count(0), m_chosen(0), m_rows(0),
      m_maxRows((bottom - top + 1) / ROW_HEIGHT - 1), m_eventID(eventID), m_scrollBar(ScrollBarHidden)
{
    if (m_maxRows < 1) m_maxRows = 1;
}

void GUIDropDownMenu::AddMenuItem(GUIDropDownMenuItem &item)
{
    if (m_items) ItemAt(m_count - 1)->m_next = &item;
    else m_items = &item;
    m_count++;
}

GUIDropDownMenuItem *GUIDropDownMenu::ItemAt(int position)
{
    GUIDropDownMenuItem *item = m_items;
    while (position-- > 0) item = item->m_next;
    return item;
}

/* The list scrolls so as to keep the chosen item near its middle. */
int GUIDropDownMenu::FirstRow()
{
    int first = m_chosen - m_rows / 2;
    if (first > m_count - m_rows) first = m_count - m_rows;
    return first < 0 ? 0 : first;
}

void GUIDropDownMenu::ShowRows(int rows)
{
    m_rows = rows;
    m_bounds.bottom = m_bounds.top + (rows + 1) * ROW_HEIGHT - 1;
}

static void DrawItem(const GUIBounds &row, const GUIDropDownMenuItem &item, uint16_t color)
{
    bool isRight = item.m_flags & GUIDropDownMenuItem::FlagTextAlignRight;
    int x = isRight ? row.right - PADDING - WidthOf(item.m_text) : row.left + PADDING;
    DrawText(row, x, item.m_flags & GUIDropDownMenuItem::FlagEnabled ? color : DIM, item.m_text);
}

void GUIDropDownMenu::DrawList()
{
    int first = FirstRow(), top = m_bounds.top + ROW_HEIGHT, length = m_rows * ROW_HEIGHT - 1;
    for (int index = 0; index < m_rows; index++) {
        GUIBounds row = { m_bounds.left + 1, top + index * ROW_HEIGHT, m_bounds.right - 1, top + (index + 1) * ROW_HEIGHT - 2 };
        bool isChosen = first + index == m_chosen;
        Fill(row, isChosen ? ACCENT : FACE);
        DrawItem(row, *ItemAt(first + index), isChosen ? PAPER : INK);
    }
    if (m_scrollBar == ScrollBarAlwaysVisible || (m_scrollBar == ScrollBarVisibleWhenRequired && m_rows < m_count))
        __hollyhock_fill(m_bounds.right - 4, top + length * first / m_count, m_bounds.right - 1,
                         top + length * (first + m_rows) / m_count - 1, DIM);
}

void GUIDropDownMenu::Draw(bool hasFocus)
{
    GUIBounds field = { m_bounds.left, m_bounds.top, m_bounds.right - ROW_HEIGHT, m_bounds.top + ROW_HEIGHT - 1 };
    int x = field.right + ROW_HEIGHT / 2, y = field.top + ROW_HEIGHT / 2;
    DrawBox(m_bounds, hasFocus ? ACCENT : DIM, PAPER);
    triangle(x - 5, y - 3, x + 5, y - 3, x, y + 2, INK, INK);
    if (m_items) DrawItem(field, *ItemAt(m_chosen), INK);
    if (m_rows > 0) DrawList();
}

void GUIDropDownMenu::Choose(GUIDialog &dialog, int position)
{
    GUIDropDownMenuItem *item = ItemAt(position);
    if (!(item->m_flags & GUIDropDownMenuItem::FlagEnabled)) return;
    m_chosen = position;
    Send(dialog, m_eventID, ITEM_CHOSEN, item->m_index, this);
}

void GUIDropDownMenu::Tap(GUIDialog &dialog, int, int y)
{
    if (m_rows == 0) return ShowRows(m_count < m_maxRows ? m_count : m_maxRows);
    int row = (y - m_bounds.top) / ROW_HEIGHT - 1, first = FirstRow();
    ShowRows(0);
    if (row >= 0) Choose(dialog, first + row);
}

void GUIDropDownMenu::Press(GUIDialog &dialog, int keyCode)
{
    if (keyCode != KEYCODE_UP && keyCode != KEYCODE_DOWN) return;
    int step = keyCode == KEYCODE_UP ? -1 : 1;
    for (int position = m_chosen + step; position >= 0 && position < m_count; position += step)
        if (ItemAt(position)->m_flags & GUIDropDownMenuItem::FlagEnabled) return Choose(dialog, position);
}
