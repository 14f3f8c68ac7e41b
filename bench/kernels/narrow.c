/* 16-bit arithmetic: a filter over samples, a checksum taken bit by bit, and blending of RGB565 pixels. */
#include <stdio.h>

#define SAMPLES 2048
#define TAPS 8

static short samples[SAMPLES + TAPS];
static unsigned short pixels[SAMPLES];

static unsigned short add_to_checksum(unsigned short checksum, unsigned short value)
{
    checksum ^= value;
    for (short bit = 0; bit < 16; bit++) checksum = checksum & 0x8000 ? checksum << 1 ^ 0x1021 : checksum << 1;
    return checksum;
}

static unsigned short blend(unsigned short a, unsigned short b) { return (a & b) + ((a ^ b) >> 1 & 0x7bef); }

int main(void)
{
    static const short weights[TAPS] = { -3, 9, 27, 95, 95, 27, 9, -3 };
    unsigned short checksum = 1;
    for (short round = 0; round < 3000; round++) {
        for (short i = round & 7; i < SAMPLES; i += 8) samples[i] = checksum = add_to_checksum(checksum, samples[i] + i);
        for (short i = 0; i < SAMPLES; i++) {
            long total = 0;
            for (short tap = 0; tap < TAPS; tap++) total += (long)samples[i + tap] * weights[tap];
            samples[i] = total >> 9;
            pixels[i] = blend(pixels[i], samples[i]);
        }
        checksum += pixels[round % SAMPLES];
    }
    printf("%u\n", checksum);
    return 0;
}
