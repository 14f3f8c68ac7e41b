/* Each inclusion looks at NDEBUG afresh. */
#include <sys/cdefs.h>

__BEGIN_DECLS
void __assertion_failed(const char *condition) __NORETURN;
__END_DECLS

#undef assert
#ifdef NDEBUG
#define assert(...) ((void)0)
#else
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assertion_failed(#__VA_ARGS__))
#endif

#ifndef __cplusplus
#define static_assert _Static_assert
#endif
