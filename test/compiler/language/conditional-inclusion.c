/* C17 6.10.1, 6.10.4, 6.10.8 and 6.10.9: conditional inclusion, line control and predefined macros. */
#include "language.h"

#define EMPTY
#define THREE 3
#define PLUS_ONE(x) (x + 1)
#define HEADER <limits.h>
#include HEADER

/* Each group that is taken adds its letter, so a check is never left out with its group. */
static const char names[] = ""
#if defined EMPTY && defined(THREE) && !defined ABSENT
    "a"
#endif
#if ABSENT == 0 && sizeof + 1 == 1 && PLUS_ONE == 0
    "b"
#endif
#if PLUS_ONE(THREE) == 4 EMPTY
    "c"
#endif
#ifdef PLUS_ONE
    "d"
#endif
#ifndef EMPTY
    "x"
#endif
    ;

/* Arithmetic is done in the widest types. */
static const char arithmetic[] = ""
#if 0x7fffffff + 1 > 0 && 1 << 40 > UINT_MAX && 0xffffffff > -1
    "a"
#endif
#if -1 > 0u && ~0u == 0xffffffffffffffff && (1 ? -1 : 0u) > 0
    "b"
#endif
#if -7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1u == -4 && (0u < 1) - 2 < 0
    "c"
#endif
#if (1 || 1 / 0) && !(0 && 1 / 0) && (0 ? 1 / 0 : 1)
    "d"
#endif
#if 010 == 8 && '\n' == 10 && 9007199254740993 != 9007199254740992
    "e"
#endif
    ;

static const char groups[] = ""
#if 0
#  if 1
    "x"
#  else
    "x"
#  endif
#  unknown directive
#  error not reached
#elif THREE == 2
    "x"
#elif THREE == 3
    "a"
#elif 1
    "x"
#else
    "x"
#endif
#
  /* first */ # /* second */ if 1 /* and a comment
  that spans lines */ && 1
    "b"
#endif
    ;

#define HERE __LINE__

int main(void)
{
    TEXT(names, "abcd");
    TEXT(arithmetic, "abcde");
    TEXT(groups, "ab");

    EQUAL(__STDC__, 1);
    EQUAL(__STDC_VERSION__, 201710);
    EQUAL(sizeof __DATE__ + sizeof __TIME__, 21);
    TEXT(__FILE__, "conditional-inclusion.c");
    _Pragma("STDC FP_CONTRACT OFF")
#line 500
    EQUAL(__LINE__, 500);
    EQUAL(HERE, 501);
#line THREE "other.c"
    EQUAL(__LINE__, 3);
    TEXT(__FILE__, "other.c");
}
