#pragma once

typedef char byte;
typedef signed char sbyte;
typedef unsigned char ubyte;
typedef short word;
typedef unsigned short uword;
