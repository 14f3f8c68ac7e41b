/* What __start() sets going. */
#pragma once

void __gint_start_clocks(void);
void __gint_start_display(void);
void __gint_start_keyboard(void);
