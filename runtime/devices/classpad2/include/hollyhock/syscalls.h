/* What the library's own code asks of the host. */
#pragma once

#include <sdk/os/input.h>

__BEGIN_DECLS

void __hollyhock_small_text(int column, int row, bool invert, const char *text);

/* Gives false if there is no event, having asked to sleep if `wait` is set. */
bool __hollyhock_take_event(struct Input_Event *event, bool wait);

/* For dialogs. Corners are inside what is filled, and text is cut so that it ends before `right`. */
void __hollyhock_fill(int left, int top, int right, int bottom, uint16_t color);
void __hollyhock_dialog_text(int x, int y, int right, uint16_t color, const char *text, int length);
int __hollyhock_dialog_text_width(const char *text, int length);

__END_DECLS
