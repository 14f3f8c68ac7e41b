#pragma once
#include <sys/cdefs.h>

typedef long jmp_buf[4];

#define setjmp(environment) __builtin_setjmp(environment)

__BEGIN_DECLS
void longjmp(jmp_buf, int) __NORETURN;
__END_DECLS
