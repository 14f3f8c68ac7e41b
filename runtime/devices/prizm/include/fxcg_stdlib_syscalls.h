/* An older name, from PrizmSDK 0.3. */
#include <STD_syscalls.h>
#include <fxcg/heap.h>
