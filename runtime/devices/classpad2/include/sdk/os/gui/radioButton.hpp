#pragma once

#include <sdk/os/gui/util.hpp>

class GUIRadioButton : public GUIElement {
public:
    enum Flag : int { FlagSelected = 1 << 2, FlagEnabled = 1 << 15 };

    GUIRadioButton(int x, int y, const char *text, int flags);

    void Draw(bool hasFocus) override;
    void Tap(GUIDialog &dialog, int x, int y) override;
    void Unselect() override { m_flags &= ~FlagSelected; }

private:
    const char *m_text;
    int m_flags;
};
