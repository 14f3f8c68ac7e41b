/* The rules. Nothing here draws or reads a key. */
#include "flight.h"
#include <gint/display.h>
#include <stdlib.h>
#include <string.h>

#define CELL 24
#define SPEED 2
#define FASTEST_CLIMB 36
#define LOWEST (130 * 16)
#define DAZED_FRAMES 45

/* Lines of equal length, each a lane of the sky. */
extern char const course[], course_end[];

static void add_thing(struct flight *flight, struct thing thing)
{
    struct thing *slot = flight->things;
    while (slot < flight->things + MOST_THINGS - 1 && slot->kind != NOTHING) slot++;
    *slot = thing;
}

static void add_column(struct flight *flight, int x)
{
    int stride = (char const *)memchr(course, '\n', course_end - course) - course + 1;
    int y = 40;
    for (char const *cell = course + flight->column++ % (stride - 1); cell < course_end; cell += stride, y += CELL)
        if (*cell == LANTERN || *cell == BIRD) add_thing(flight, (struct thing){ *cell, x, y });
}

void flight_start(struct flight *flight)
{
    *flight = (struct flight){ .height = 64 * 16, .hearts = MOST_HEARTS };
    for (int x = 0; x < DWIDTH + CELL; x += CELL) add_column(flight, x);
}

static bool touches(struct flight const *flight, struct thing const *thing)
{
    /* Lanterns are caught generously, and birds may graze. */
    int margin = thing->kind == LANTERN ? 6 : -4;
    return abs(thing->x - BALLOON_X - BALLOON_WIDTH / 2) < BALLOON_WIDTH / 2 + margin
        && abs(thing->y - flight->height / 16 - BALLOON_HEIGHT / 2) < BALLOON_HEIGHT / 2 + margin;
}

static void move_balloon(struct flight *flight)
{
    int climb = flight->climb + (flight->is_burning ? 3 : -1);
    if (abs(climb) <= FASTEST_CLIMB) flight->climb = climb;
    int height = flight->height - flight->climb;
    if (height < 0 || height > LOWEST) flight->climb = 0;
    else flight->height = height;
}

void flight_step(struct flight *flight, bool is_burning)
{
    flight->is_burning = is_burning;
    move_balloon(flight);
    if (flight->dazed > 0) flight->dazed--;
    if (++flight->frame % (CELL / SPEED) == 0) add_column(flight, DWIDTH + CELL / 2);

    for (struct thing *thing = flight->things; thing < flight->things + MOST_THINGS; thing++) {
        if (thing->kind == NOTHING) continue;
        thing->x -= thing->kind == BIRD ? SPEED + 1 : SPEED;
        if (thing->x < -CELL) thing->kind = NOTHING;
        else if (thing->kind == LANTERN && touches(flight, thing)) {
            thing->kind = NOTHING;
            flight->lanterns++;
        } else if (thing->kind == BIRD && flight->dazed == 0 && touches(flight, thing)) {
            flight->dazed = DAZED_FRAMES;
            flight->hearts--;
        }
    }
}
