#pragma once
#include <sys/cdefs.h>
#include <string.h>

__BEGIN_DECLS
int bcmp(const void *, const void *, size_t);
void bcopy(const void *, void *, size_t);
void bzero(void *, size_t);
int ffs(int);
__END_DECLS
