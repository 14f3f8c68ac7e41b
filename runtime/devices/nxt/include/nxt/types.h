#pragma once

typedef char byte;
typedef signed char sbyte;
typedef unsigned char ubyte;
typedef short word;
typedef unsigned short uword;

#ifdef __ROBOTC_PRELUDE
#define __BEGIN_FIRMWARE extern "C" {
#define __END_FIRMWARE }
#else
#include <stdbool.h>
#define __BEGIN_FIRMWARE
#define __END_FIRMWARE
#endif
