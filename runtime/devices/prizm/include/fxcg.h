/* An older name, from PrizmSDK 0.3. */
#include <fxcg_syscalls.h>
#include <fxcg/registers.h>
#include <stdlib.h>
