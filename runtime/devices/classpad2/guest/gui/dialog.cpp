#include <hollyhock/gui.hpp>
#include <sdk/calc/calc.h>
#include <sdk/os/lcd.h>

using namespace __gui;

static const int BORDER = 2;
static const size_t SCREEN_BYTES = width * height * sizeof *vram;

GUIDialog::GUIDialog(Height share, Alignment alignment, const char *title, KeyboardState)
{
    static const int percents[] = { 25, 55, 75, 95, 35, 60 };
    int rows = height * percents[(unsigned)share <= Height60 ? share : Height95] / 100;
    int top = (height - rows) * alignment / AlignBottom;
    GUIDialog_Wrapped state = { { 0, top, (int)width - 1, top + rows - 1 }, Copy(title), nullptr, nullptr, false, true, 0 };
    m_wrapped = state;
}

uint16_t GUIDialog::GetLeftX() { return m_wrapped.frame.left + BORDER; }
uint16_t GUIDialog::GetTopY() { return m_wrapped.frame.top + ROW_HEIGHT; }
uint16_t GUIDialog::GetRightX() { return m_wrapped.frame.right - BORDER; }
uint16_t GUIDialog::GetBottomY() { return m_wrapped.frame.bottom - BORDER; }

void GUIDialog::AddElement(GUIElement &element)
{
    GUIElement **last = &m_wrapped.elements;
    while (*last && *last != &element) last = &(*last)->m_next;
    *last = &element;
    if (!m_wrapped.focus && element.TakesKeys()) m_wrapped.focus = &element;
}

int GUIDialog::OnEvent(GUIDialog_Wrapped *, GUIDialog_OnEvent_Data *event)
{
    int eventID = event->GetEventID();
    if (eventID == DialogResultOK || eventID == DialogResultCancel) m_wrapped.result = eventID;
    return 0;
}

static GUIBounds CloseBox(const GUIBounds &frame)
{
    GUIBounds box = { frame.right - ROW_HEIGHT + 1, frame.top, frame.right, frame.top + ROW_HEIGHT - 1 };
    return box;
}

void GUIDialog::Refresh()
{
    if (!m_wrapped.isShown) return;
    const GUIBounds &frame = m_wrapped.frame;
    GUIBounds box = CloseBox(frame), title = { frame.left, box.top, box.left, box.bottom };
    Fill(frame, ACCENT);
    __hollyhock_fill(GetLeftX(), GetTopY(), GetRightX(), GetBottomY(), PAPER);
    DrawText(title, title.left + PADDING, PAPER, m_wrapped.title);
    if (m_wrapped.hasCloseBox) {
        line(box.left + 7, box.top + 7, box.right - 7, box.bottom - 7, PAPER);
        line(box.left + 7, box.bottom - 7, box.right - 7, box.top + 7, PAPER);
    }
    // The element with the focus comes last, as its open list may cover others.
    for (GUIElement *element = m_wrapped.elements; element; element = element->m_next)
        if (element != m_wrapped.focus) element->Draw(false);
    if (m_wrapped.focus) m_wrapped.focus->Draw(true);
    LCD_Refresh();
}

static GUIElement *ElementAt(const GUIDialog_Wrapped &state, int x, int y)
{
    if (state.focus && state.focus->m_bounds.Contains(x, y)) return state.focus;
    GUIElement *topmost = nullptr;
    for (GUIElement *element = state.elements; element; element = element->m_next)
        if (element->m_bounds.Contains(x, y)) topmost = element;
    return topmost;
}

static void Tap(GUIDialog &dialog, int x, int y)
{
    GUIDialog_Wrapped &state = dialog.m_wrapped;
    GUIElement *element = ElementAt(state, x, y);
    if (state.focus && state.focus != element) state.focus->LoseFocus();
    if (element) {
        if (element->TakesKeys()) state.focus = element;
        element->Tap(dialog, x, y);
    } else if (state.hasCloseBox && CloseBox(state.frame).Contains(x, y))
        Send(dialog, GUIDialog::DialogResultCancel, CLICKED, 0, nullptr);
}

static void Press(GUIDialog &dialog, int keyCode)
{
    if (keyCode == KEYCODE_EXE) Send(dialog, GUIDialog::DialogResultOK, CLICKED, 0, nullptr);
    else if (keyCode == KEYCODE_POWER_CLEAR) Send(dialog, GUIDialog::DialogResultCancel, CLICKED, 0, nullptr);
    else if (dialog.m_wrapped.focus) dialog.m_wrapped.focus->Press(dialog, keyCode);
}

static void HandleNextInput(GUIDialog &dialog)
{
    for (Input_Event event;;) {
        GetInput(&event, 0xFFFFFFFF, 0x10);
        if (event.type == EVENT_KEY && event.data.key.direction != KEY_RELEASED)
            return Press(dialog, event.data.key.keyCode);
        // On the lift, so that the add-in does not get the rest of a tap that closes the dialog.
        if (event.type == EVENT_TOUCH && event.data.touch_single.direction == TOUCH_UP)
            return Tap(dialog, event.data.touch_single.p1_x, event.data.touch_single.p1_y);
    }
}

GUIDialog::DialogResult GUIDialog::ShowDialog()
{
    void *behind = malloc(SCREEN_BYTES);
    if (behind) memcpy(behind, vram, SCREEN_BYTES);
    m_wrapped.isShown = true;
    for (m_wrapped.result = 0; m_wrapped.result == 0;) {
        Refresh();
        HandleNextInput(*this);
    }
    m_wrapped.isShown = false;
    if (behind) memcpy(vram, behind, SCREEN_BYTES);
    free(behind);
    LCD_Refresh();
    return (DialogResult)m_wrapped.result;
}
