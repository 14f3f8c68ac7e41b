/* libprof: timing code with a counter that runs down at Pphi/4. */
#ifndef GINT_PROF
#define GINT_PROF

#include <gint/defs/types.h>

#define LIBPROF_VERSION GINT_VERSION

__BEGIN_DECLS

typedef struct prof_t {
    uint32_t rec;     /* how many times it is entered */
    uint32_t elapsed; /* in ticks; valid while rec is 0 */
} prof_t;

extern uint32_t volatile *prof_tcnt;

/* Gives 0, or 1 if no timer is free. */
int prof_init(void);
void prof_quit(void);
/* In microseconds, at the present clock speed. */
uint32_t prof_time(prof_t context);

#define prof_make() ((prof_t){ 0, 0 })

/* These are blocks, so the semicolon after them is optional. */
#define prof_enter_norec(context) { (context).elapsed += *prof_tcnt; }
#define prof_leave_norec(context) { (context).elapsed -= *prof_tcnt; }
#define prof_enter(context) { if ((context).rec++ == 0) prof_enter_norec(context) }
#define prof_leave(context) { if (--(context).rec == 0) prof_leave_norec(context) }

#define prof_exec(...) ({ \
    prof_t __context = { 0, 0 }; \
    prof_enter_norec(__context) \
    __VA_ARGS__; \
    prof_leave_norec(__context) \
    prof_time(__context); \
})

__END_DECLS

#endif
