/* Single-precision arithmetic, comparisons and conversions: balls in a box, drawn into a grid. */
#include <stdio.h>

#define BALLS 200
#define SIDE 64

struct vector { float x, y; };
static struct vector position[BALLS], velocity[BALLS];
static unsigned visits[SIDE][SIDE];

static void reflect(float *place, float *speed)
{
    if (*place < 0.0f) *place = -*place;
    else if (*place > SIDE - 1) *place = 2 * (SIDE - 1) - *place;
    else return;
    *speed = -*speed;
}

int main(void)
{
    unsigned sum = 0;
    for (int i = 0; i < BALLS; i++) {
        position[i] = (struct vector){ i % 50 + 0.5f, i / 4 + 0.25f };
        velocity[i] = (struct vector){ (i % 7 - 3) * 0.11f, (i % 5 - 2) * 0.13f };
    }
    for (int tick = 0; tick < 100000; tick++)
        for (int i = 0; i < BALLS; i++) {
            float drag = 1.0f - (velocity[i].x * velocity[i].x + velocity[i].y * velocity[i].y) * 0.0005f;
            velocity[i].x = velocity[i].x * drag + (32.0f - position[i].y) * 0.00002f;
            velocity[i].y = velocity[i].y * drag + 0.002f;
            position[i].x += velocity[i].x;
            position[i].y += velocity[i].y;
            reflect(&position[i].x, &velocity[i].x);
            reflect(&position[i].y, &velocity[i].y);
            visits[(int)position[i].y][(int)position[i].x]++;
        }
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++) sum = sum * 31 + visits[y][x];
    printf("%u\n", sum);
    return 0;
}
