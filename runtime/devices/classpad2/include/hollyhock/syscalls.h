/* What the library's own code asks of the host. */
#pragma once

#include <sdk/os/input.h>

void __hollyhock_small_text(int column, int row, bool invert, const char *text);

/* Gives false if there is no event, having asked to sleep if `wait` is set. */
bool __hollyhock_take_event(struct Input_Event *event, bool wait);
