#include <addin/libc.h>
#include <stdlib.h>

int main(int argc, char **argv);

void __start(void)
{
    static char name[] = "addin";
    static char *arguments[] = { name, NULL };
    __run_constructors();
    exit(main(1, arguments));
}
