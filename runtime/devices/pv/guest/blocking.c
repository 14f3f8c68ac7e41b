/* The first inclusion declares the syscalls, and the second makes the loops around them. */
#include <addin/pv-blocking.h>

#define FUNCTION(type, name, parameters, arguments) \
    type name parameters                            \
    {                                               \
        long result;                                \
        do result = __##name arguments;             \
        while (result < 0);                         \
        return (type)result;                        \
    }

#define PROCEDURE(name, parameters, arguments) \
    void name parameters                       \
    {                                          \
        while (__##name arguments < 0) {}      \
    }

#include <addin/pv-blocking.h>
