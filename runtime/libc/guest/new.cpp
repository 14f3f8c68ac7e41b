// Weak, so that the array forms follow an add-in's own replacements. The compiler checks for null where it must.
#include <stdlib.h>

__attribute__((weak)) void *operator new(size_t size) { return malloc(size ? size : 1); }
__attribute__((weak)) void *operator new[](size_t size) { return operator new(size); }
__attribute__((weak)) void operator delete(void *block) { free(block); }
__attribute__((weak)) void operator delete[](void *block) { operator delete(block); }
