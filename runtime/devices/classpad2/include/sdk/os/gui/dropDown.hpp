#pragma once

#include <sdk/os/gui/util.hpp>

class GUIDropDownMenuItem {
public:
    enum Flag : int { FlagTextAlignRight = 1 << 5, FlagTextAlignLeft = 1 << 6, FlagEnabled = 1 << 15 };

    /* `index` is the `data` of the event that tells of its choice. */
    GUIDropDownMenuItem(const char *text, int index, int flags);

    const char *m_text;
    int m_index, m_flags;
    GUIDropDownMenuItem *m_next;
};

class GUIDropDownMenu : public GUIElement {
public:
    enum ScrollBarVisibility : uint32_t { ScrollBarHidden, ScrollBarAlwaysVisible, ScrollBarVisibleWhenRequired };

    /* The bounds are those of the open list. */
    GUIDropDownMenu(uint16_t left, uint16_t top, uint16_t right, uint16_t bottom, uint16_t eventID);

    void AddMenuItem(GUIDropDownMenuItem &item);
    void SetScrollBarVisibility(ScrollBarVisibility visibility) { m_scrollBar = visibility; }

    void Draw(bool hasFocus) override;
    void Tap(GUIDialog &dialog, int x, int y) override;
    bool TakesKeys() override { return true; }
    void Press(GUIDialog &dialog, int keyCode) override;
    void LoseFocus() override { ShowRows(0); }

private:
    GUIDropDownMenuItem *ItemAt(int position);
    int FirstRow();
    void ShowRows(int rows);
    void DrawList();
    void Choose(GUIDialog &dialog, int position);

    GUIDropDownMenuItem *m_items;
    int m_count, m_chosen;
    /* `m_rows` is 0 while the list is closed. */
    int m_rows, m_maxRows;
    uint16_t m_eventID;
    ScrollBarVisibility m_scrollBar;
};
