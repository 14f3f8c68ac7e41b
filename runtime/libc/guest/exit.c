#include <addin/libc.h>
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define MOST_HANDLERS 64

struct handlers {
    int count;
    void (*functions[MOST_HANDLERS])(void);
};

/* Set by the first registration, so that a list takes no RAM in an add-in that never fills it. */
static struct handlers *exit_handlers, *quick_exit_handlers;

static int add_handler(struct handlers *list, void (*function)(void))
{
    if (list->count == MOST_HANDLERS) return -1;
    list->functions[list->count++] = function;
    return 0;
}

static void run_handlers(struct handlers *list)
{
    while (list && list->count > 0) list->functions[--list->count]();
}

int atexit(void (*function)(void))
{
    static struct handlers list;
    exit_handlers = &list;
    return add_handler(&list, function);
}

int at_quick_exit(void (*function)(void))
{
    static struct handlers list;
    quick_exit_handlers = &list;
    return add_handler(&list, function);
}

void exit(int status)
{
    run_handlers(exit_handlers);
    __run_destructors();
    _Exit(status);
}

void quick_exit(int status)
{
    run_handlers(quick_exit_handlers);
    _Exit(status);
}

void _exit(int status) { _Exit(status); }

static sighandler_t signal_handlers[NSIG];

sighandler_t signal(int number, sighandler_t handler)
{
    if (number <= 0 || number >= NSIG) {
        errno = EINVAL;
        return SIG_ERR;
    }
    sighandler_t previous = signal_handlers[number];
    signal_handlers[number] = handler;
    return previous;
}

int raise(int number)
{
    if (number <= 0 || number >= NSIG) return -1;
    sighandler_t handler = signal_handlers[number];
    if (handler == SIG_DFL) __unhandled_signal(number);
    if (handler != SIG_IGN) handler(number);
    return 0;
}

void abort(void)
{
    raise(SIGABRT);
    __unhandled_signal(SIGABRT);
}

void longjmp(jmp_buf environment, int value) { __builtin_longjmp(environment, value ? value : 1); }
