#include "check.h"
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>

int main(void)
{
    char *first = malloc(100), *second = malloc(100), *empty = malloc(0);
    CHECK(first && second && empty && empty != first && empty != second);
    memset(first, 1, 100);
    memset(second, 2, 100);
    first = realloc(first, 1000);
    CHECK(first[0] == 1 && first[99] == 1);
    memset(first, 3, 1000);
    CHECK(second[0] == 2 && second[99] == 2);
    SETS_ERRNO(ENOMEM, !realloc(first, SIZE_MAX - 100) && first[999] == 3);
    free(first);
    free(NULL);

    first = calloc(500, 2);
    CHECK(first && !memchr(first, 3, 1000));
    SETS_ERRNO(ENOMEM, !calloc(SIZE_MAX / 2 + 2, 2));
    first = aligned_alloc(256, 256);
    CHECK(first && (uintptr_t)first % 256 == 0);
}
