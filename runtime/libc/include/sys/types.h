#pragma once
#include <sys/cdefs.h>
#include <stddef.h>

/* A device whose SDK has wider time types names them in these macros. */
#ifndef __TIME_TYPE__
#define __TIME_TYPE__ long
#endif
#ifndef __CLOCK_TYPE__
#define __CLOCK_TYPE__ long
#endif

typedef __TIME_TYPE__ time_t;
typedef __CLOCK_TYPE__ clock_t;
typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t, suseconds_t;
typedef unsigned long ino_t, useconds_t;
typedef unsigned mode_t;
typedef int clockid_t;
