/* Game logic on a tile map: a queue of small structs, bit-fields, bounds tests and division by constants. */
#include <stdio.h>

#define WIDTH 48
#define HEIGHT 27

struct point { short x, y; };
static struct tile { unsigned wall : 1, seen : 1, distance : 14; } map[HEIGHT][WIDTH];

static int is_open(struct point at)
{
    return at.x >= 0 && at.x < WIDTH && at.y >= 0 && at.y < HEIGHT && !map[at.y][at.x].wall && !map[at.y][at.x].seen;
}

static int farthest_from(struct point start)
{
    static const struct point steps[] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };
    static struct point queue[WIDTH * HEIGHT];
    int head = 0, tail = 0, distance = 0;
    queue[tail++] = start;
    map[start.y][start.x] = (struct tile){ .seen = 1 };
    while (head < tail) {
        struct point here = queue[head++];
        distance = map[here.y][here.x].distance;
        for (int i = 0; i < 4; i++) {
            struct point next = { here.x + steps[i].x, here.y + steps[i].y };
            if (!is_open(next)) continue;
            map[next.y][next.x].seen = 1;
            map[next.y][next.x].distance = distance + 1;
            queue[tail++] = next;
        }
    }
    return distance;
}

int main(void)
{
    unsigned seed = 5, sum = 0;
    for (int round = 0; round < 4000; round++) {
        for (int cell = 0; cell < WIDTH * HEIGHT; cell++) {
            seed = seed * 214013u + 2531011u;
            map[cell / WIDTH][cell % WIDTH] = (struct tile){ .wall = (seed >> 16) % 10 < 3 };
        }
        sum = sum * 5 + farthest_from((struct point){ round % WIDTH, round % HEIGHT });
    }
    printf("%u\n", sum);
    return 0;
}
