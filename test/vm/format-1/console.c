/* The source of console.avm. The image holds the C library's guest half as it was, and must never be built again. */
#include <errno.h>
#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static jmp_buf back;

static int ascending(const void *a, const void *b) { return *(const short *)a - *(const short *)b; }
static void farewell(void) { puts("farewell"); }

int main(void)
{
    short *numbers = calloc(4, sizeof *numbers);
    sscanf("30 -4 17 9", "%hd %hd %hd %hd", numbers, numbers + 1, numbers + 2, numbers + 3);
    qsort(numbers, 4, sizeof *numbers, ascending);
    printf("%d %d %d %d\n", numbers[0], numbers[1], numbers[2], numbers[3]);
    free(numbers);

    char line[40];
    FILE *file = fopen("notes.txt", "w+");
    fprintf(file, "%.3f %lld\n", pow(2, 0.5), strtoll("-12345678901", NULL, 10));
    rewind(file);
    fputs(fgets(line, sizeof line, file), stdout);
    fclose(file);
    printf("%d\n", !fopen("missing.txt", "r") && errno == ENOENT);

    time_t moment = 1000000000;
    strftime(line, sizeof line, "%Y-%m-%d %H:%M", gmtime(&moment));
    puts(line);

    atexit(farewell);
    if (!setjmp(back)) longjmp(back, 1);
    return 3;
}
