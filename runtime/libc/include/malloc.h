#pragma once
#include <sys/cdefs.h>
#include <stdlib.h>

__BEGIN_DECLS
void *memalign(size_t alignment, size_t size);
__END_DECLS
