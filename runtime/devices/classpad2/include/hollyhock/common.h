/* What the headers of both SDK versions share. Each `.hpp` of v2 defines __HOLLYHOCK_V2 and includes its v3 `.h`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define __BEGIN_OS_CALLS extern "C" {
#define __END_OS_CALLS }
#else
#define __BEGIN_OS_CALLS
#define __END_OS_CALLS
#endif

#ifdef __HOLLYHOCK_V2
typedef int __coordinate;
#else
typedef unsigned int __coordinate;
#endif
