/* Calls that the host serves: a heap of short strings that are formatted, copied, parsed and freed. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SLOTS 512

static char *slots[SLOTS];

int main(void)
{
    unsigned seed = 9, sum = 0;
    for (int i = 0; i < 400000; i++) {
        char text[40];
        seed = seed * 1664525u + 1013904223u;
        char **slot = &slots[(seed >> 16) % SLOTS];
        if (*slot) sum = sum * 3 + atoi(*slot) + strlen(*slot);
        free(*slot);
        int length = sprintf(text, "%u points for %s", seed >> 12, i & 1 ? "red" : "yellow");
        *slot = memcpy(malloc(length + 1), text, length + 1);
    }
    printf("%u\n", sum);
    return 0;
}
