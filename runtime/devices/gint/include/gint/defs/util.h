#ifndef GINT_DEFS_UTIL
#define GINT_DEFS_UTIL

#define synco() ((void)0)

#ifdef __cplusplus
#include <algorithm>
using std::max;
using std::min;
#define GAUTOTYPE auto
#else
#define GAUTOTYPE __auto_type
#define __GINT_PICK(a, order, b) ({ GAUTOTYPE __first = (a); GAUTOTYPE __second = (b); \
    __first order __second ? __first : __second; })
#define min(a, b) __GINT_PICK(a, <, b)
#define max(a, b) __GINT_PICK(a, >, b)
#endif

#define sgn(value) ({ GAUTOTYPE __signed_value = (value); (__signed_value > 0) - (__signed_value < 0); })
#define swap(a, b) ({ GAUTOTYPE __held = (a); (a) = (b); (b) = __held; })

#endif
