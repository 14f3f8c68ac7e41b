/* What the headers of both SDK versions share. A header of v2 defines __HOLLYHOCK_V2 before it reaches this. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/cdefs.h>

#ifdef __HOLLYHOCK_V2
typedef int __coordinate;
#else
typedef unsigned int __coordinate;
#endif
