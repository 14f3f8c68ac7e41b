/* Lanterns: fly a balloon through the dusk, catch the lanterns and keep clear of the birds. */
#include "flight.h"
#include <gint/cpu.h>
#include <gint/display.h>
#include <gint/gint.h>
#include <gint/keyboard.h>
#include <gint/timer.h>
#include <stdio.h>

#define FRAME_US 33333
#define SAVE_FILE "lanterns.sav"

static int load_best(void)
{
    int best = 0;
    FILE *file = fopen(SAVE_FILE, "rb");
    if (!file) return 0;
    if (fread(&best, sizeof best, 1, file) != 1) best = 0;
    fclose(file);
    return best;
}

static int save_best(int best)
{
    FILE *file = fopen(SAVE_FILE, "wb");
    if (!file) return -1;
    fwrite(&best, sizeof best, 1, file);
    return fclose(file);
}

static void fly(struct flight *flight, int best)
{
    int volatile is_due = 1;
    int timer = timer_configure(TIMER_ANY, FRAME_US, GINT_CALL_SET(&is_due));
    timer_start(timer);
    while (flight->hearts > 0) {
        while (!is_due) sleep();
        is_due = 0;
        clearevents();
        if (keydown(KEY_EXIT)) break;
        flight_step(flight, keydown_any(KEY_UP, KEY_SHIFT, 0));
        draw_flight(flight);
        draw_score(flight, best);
        dupdate();
    }
    timer_stop(timer);
}

/* Shows what has been drawn, and tells whether the answer was EXE and not EXIT. */
static bool ask(void)
{
    int key;
    dupdate();
    do key = getkey().key;
    while (key != KEY_EXE && key != KEY_EXIT);
    return key == KEY_EXE;
}

int main(void)
{
    static struct flight flight;
    int best = gint_world_switch(GINT_CALL(load_best));
    for (;;) {
        flight_start(&flight);
        draw_flight(&flight);
        draw_title(best);
        if (!ask()) return 1;

        fly(&flight, best);
        if (flight.lanterns > best) {
            best = flight.lanterns;
            gint_world_switch(GINT_CALL(save_best, best));
        }
        draw_landing(&flight);
        ask();
    }
}
