#include <gaumerie/syscalls.h>
