// The entry point of a program that has only a `main`.
#include <stdlib.h>

class PegPresentationManager;

extern "C" int __plain_main(void) __asm__("main");

__attribute__((weak)) void PegAppInitialize(PegPresentationManager *) { exit(__plain_main()); }
