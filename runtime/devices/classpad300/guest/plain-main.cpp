// The entry point of a program that has only a `main`.
#include <stdlib.h>

class PegPresentationManager;

extern "C" int __plain_main(void) __asm__("main");

void PegAppInitialize(PegPresentationManager *) { exit(__plain_main()); }
