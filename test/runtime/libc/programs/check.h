#include <errno.h>
#include <stdio.h>
#include <string.h>

#define CHECK(condition) ((condition) ? 0 : printf("line %d\n", __LINE__))
#define SAME(left, right) CHECK(strcmp(left, right) == 0)
#define SETS_ERRNO(number, condition) (errno = 0, CHECK((condition) && errno == (number)))

static void run(void);

int main(void)
{
    run();
    puts("done");
    return 0;
}
