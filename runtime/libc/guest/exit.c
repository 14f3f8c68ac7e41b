#include <addin/libc.h>
#include <errno.h>
#include <setjmp.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#define MOST_HANDLERS 64

struct handler {
    struct handler *earlier;
    void (*function)(void);
};

/* Only an add-in that registers a handler links the room for them. */
struct pool {
    int count;
    struct handler handlers[MOST_HANDLERS];
};

static struct handler *exit_handlers, *quick_exit_handlers;

static void add_handler(struct handler **list, struct handler *handler, void (*function)(void))
{
    *handler = (struct handler){ *list, function };
    *list = handler;
}

static int add_from_pool(struct handler **list, struct pool *pool, void (*function)(void))
{
    if (pool->count == MOST_HANDLERS) return -1;
    add_handler(list, &pool->handlers[pool->count++], function);
    return 0;
}

static void run_handlers(struct handler **list)
{
    for (struct handler *handler; (handler = *list);) {
        *list = handler->earlier;
        handler->function();
    }
}

/* For the destructors of C++, each of which brings its own room. */
void __add_exit_handler(struct handler *handler, void (*function)(void)) { add_handler(&exit_handlers, handler, function); }

int atexit(void (*function)(void))
{
    static struct pool pool;
    return add_from_pool(&exit_handlers, &pool, function);
}

int at_quick_exit(void (*function)(void))
{
    static struct pool pool;
    return add_from_pool(&quick_exit_handlers, &pool, function);
}

void exit(int status)
{
    run_handlers(&exit_handlers);
    __run_destructors();
    _Exit(status);
}

void quick_exit(int status)
{
    run_handlers(&quick_exit_handlers);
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
