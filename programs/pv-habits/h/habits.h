/* Habits: tick off a week's habits, and keep the ticks in a record. */
#include <stdrom.h>
#include "define.h"
#include "libc.h"

#define HABITS 5
#define DAYS 7

#define GRID_X 50
#define GRID_Y 32
#define CELL 15

#define BUTTON_Y1 141
#define BUTTON_Y2 156

/* For each habit, a bit for each day. */
extern byte ticks[HABITS];

/* record.c */
void open_record(void);
bool load_ticks(void);
bool save_ticks(void);

/* draw.c */
void draw_page(void);
void draw_button(const TCHTBL *button, char *caption);
void flash_button(const TCHTBL *button);
void show_ticks(void);
void show_status(char *status);
