/* fxlibc's rand(): TinyMT32, with its three parameters at zero. */
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

#define WARM_UP_STEPS 8

static uint32_t state[4];
static bool is_seeded;

static uint32_t next(void)
{
    uint32_t x = (state[0] & 0x7fffffff) ^ state[1] ^ state[2];
    x ^= x << 1;
    uint32_t y = state[3] ^ (state[3] >> 1) ^ x;
    state[0] = state[1];
    state[1] = state[2];
    state[2] = x ^ (y << 10);
    state[3] = y;
    return y ^ (state[0] + (state[2] >> 8));
}

void srand(unsigned seed)
{
    state[0] = seed;
    state[1] = state[2] = state[3] = 0;
    for (int step = 1; step < WARM_UP_STEPS; step++) {
        uint32_t previous = state[(step - 1) & 3];
        state[step & 3] ^= step + 1812433253u * (previous ^ (previous >> 30));
    }
    for (int step = 0; step < WARM_UP_STEPS; step++) next();
    is_seeded = true;
}

int rand(void)
{
    if (!is_seeded) srand(1);
    return next() & RAND_MAX;
}
