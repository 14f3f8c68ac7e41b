#include <addin/libc.h>
#include <sdk/calc/calc.h>
#include <stdlib.h>

int main(int argc, char **argv, char **environment);

void __start(void)
{
    static char name[] = "addin";
    static char *arguments[] = { name, NULL };
    calcInit();
    atexit(calcExit);
    __run_constructors();
    exit(main(1, arguments, arguments + 1));
}
