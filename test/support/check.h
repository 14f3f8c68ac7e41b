/* Checks for test programs in C, C++, LSI C and ROBOTC.
   __COUNTER__ numbers each check, and one that holds prints its number. checks.ts ends the source with check_count(),
   which gives the next number, and then requires every number below it. So a program must not use __COUNTER__ itself. */
#ifdef ROBOTC
typedef long check_number;
#define CHECK_FORMAT "%ld"
#else
#include <stdio.h>
#include <string.h>
typedef long long check_number;
#define CHECK_FORMAT "%lld"
#endif

#define CHECK_ID __COUNTER__, __LINE__

#define EQUAL(found, wanted) check_equal(CHECK_ID, (check_number)(found), (check_number)(wanted))
#define BETWEEN(found, low, high) check_between(CHECK_ID, (check_number)(found), low, high)
#define CHECK(...) check_equal(CHECK_ID, !!(__VA_ARGS__), 1)
#define TEXT(found, wanted) check_text(CHECK_ID, (const char *)(found), wanted)
#define SETS_ERRNO(number, condition) (errno = 0, CHECK((condition) && errno == (number)))

int check_count(void);

void check_held(int id, int line) { printf("held %d/%d line %d\n", id, check_count(), line); }

void check_equal(int id, int line, check_number found, check_number wanted)
{
    if (found == wanted) check_held(id, line);
    else printf("line %d: " CHECK_FORMAT ", expected " CHECK_FORMAT "\n", line, found, wanted);
}

void check_between(int id, int line, check_number found, check_number low, check_number high)
{
    if (found >= low && found <= high) check_held(id, line);
    else printf("line %d: " CHECK_FORMAT ", expected " CHECK_FORMAT " to " CHECK_FORMAT "\n", line, found, low, high);
}

void check_text(int id, int line, const char *found, const char *wanted)
{
    if (strcmp(found, wanted) == 0) check_held(id, line);
    else printf("line %d: '%s', expected '%s'\n", line, found, wanted);
}
