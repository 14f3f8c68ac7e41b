#pragma once

#include <stdbool.h>

#define BALLOON_X 72
#define BALLOON_WIDTH 48
#define BALLOON_HEIGHT 70
#define MOST_HEARTS 3
#define MOST_THINGS 48

/* What drifts towards the balloon. The values are its letter in course.txt. */
enum kind { NOTHING, LANTERN = 'o', BIRD = 'v' };

struct thing {
    enum kind kind;
    int x, y; /* of its middle */
};

struct flight {
    int frame;
    int height, climb; /* in sixteenths of a pixel, from the top of the screen to the top of the balloon */
    bool is_burning;
    int lanterns, hearts;
    int dazed; /* frames until a bird can do harm again */
    int column; /* the next one of the course */
    struct thing things[MOST_THINGS];
};

void flight_start(struct flight *flight);
void flight_step(struct flight *flight, bool is_burning);

void draw_flight(struct flight const *flight);
void draw_score(struct flight const *flight, int best);
void draw_title(int best);
void draw_landing(struct flight const *flight);
