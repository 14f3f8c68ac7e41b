#include <gint/defs/call.h>
#include <gint/timer.h>

int __gint_float_bits(float value)
{
    gint_call_arg_t word = { .f = value };
    return word.i;
}

int gint_call(gint_call_t call)
{
    int (*function)(int, int, int, int) = call.function;
    return function ? function(call.args[0].i, call.args[1].i, call.args[2].i, call.args[3].i) : -1;
}

/* These take all four words, since a call whose types match is quicker. */
static int set_flag(int volatile *flag, int result, int unused_1, int unused_2)
{
    *flag = 1;
    return result;
}

static int increment(int volatile *counter, int result, int unused_1, int unused_2)
{
    ++*counter;
    return result;
}

gint_call_t GINT_CALL_SET(int volatile *flag) { return GINT_CALL(set_flag, flag, TIMER_CONTINUE); }
gint_call_t GINT_CALL_INC(int volatile *counter) { return GINT_CALL(increment, counter, TIMER_CONTINUE); }
gint_call_t GINT_CALL_SET_STOP(int volatile *flag) { return GINT_CALL(set_flag, flag, TIMER_STOP); }
gint_call_t GINT_CALL_INC_STOP(int volatile *counter) { return GINT_CALL(increment, counter, TIMER_STOP); }
