#include <addin/libc.h>

class PegPresentationManager {};

void PegAppInitialize(PegPresentationManager *presentation);

// The window system would take over from here. It is not modelled, so the run ends.
extern "C" void __start(void)
{
    static PegPresentationManager presentation;
    __run_constructors();
    PegAppInitialize(&presentation);
}
