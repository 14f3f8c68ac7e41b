#pragma once

#include <stdint.h>

class GUIDialog;

/* In screen pixels, with both corners inside. */
struct GUIBounds {
    int left, top, right, bottom;

    bool Contains(int x, int y) const { return x >= left && x <= right && y >= top && y <= bottom; }
};

/* None of its members is the SDK's: they are how a dialog works its elements here. */
class GUIElement {
public:
    virtual void Draw(bool hasFocus) = 0;
    virtual void Tap(GUIDialog &, int, int) {}
    virtual bool TakesKeys() { return false; }
    virtual void Press(GUIDialog &, int) {}
    virtual void LoseFocus() {}
    virtual void Unselect() {}

    GUIBounds m_bounds;
    GUIElement *m_next;

protected:
    GUIElement(int left, int top, int right, int bottom);
};
