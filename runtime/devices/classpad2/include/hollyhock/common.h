/* What the headers of both SDK versions share. Each `.hpp` of v2 defines __HOLLYHOCK_V2 and includes its v3 `.h`. */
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
