/* More checks, for the programs in this folder.
   scripts/language-oracle.ts has GCC confirm their values. `#ifndef ORACLE` marks those that it cannot. */
#include "check.h"

#define LENGTH(array) (sizeof(array) / sizeof *(array))
#define HAS_TYPE(value, ...) CHECK(_Generic((value), __VA_ARGS__: 1, default: 0))
#define HAS_BYTES(object, bytes) CHECK(sizeof(object) == sizeof(bytes) - 1 && !memcmp(&(object), bytes, sizeof(object)))

/* Compares the bits of two doubles, so 0.0 is not -0.0. */
#define REAL(found, wanted) EQUAL(bits_of_double(found), bits_of_double(wanted))

/* The same value, but unknown until the program runs. */
#define OPAQUE(value) ((volatile __typeof__(value)){ value })

/* An operator on constants, as a static initialiser and in code, and then on run-time values. A cast is unary. */
#define UNARY(op, operand, wanted) UNARY_FORMS(EQUAL, long long, op, (operand), wanted)
#define UNARY_REAL(op, operand, wanted) UNARY_FORMS(REAL, double, op, (operand), wanted)
#define BINARY(left, op, right, wanted) BINARY_FORMS(EQUAL, long long, (left), op, (right), wanted)
#define BINARY_REAL(left, op, right, wanted) BINARY_FORMS(REAL, double, (left), op, (right), wanted)

#define UNARY_FORMS(compare, type, op, operand, wanted) do { \
    static const volatile type folded = op operand; \
    compare(folded, wanted); \
    compare(op operand, wanted); \
    compare(op OPAQUE(operand), wanted); \
} while (0)

#define BINARY_FORMS(compare, type, left, op, right, wanted) do { \
    static const volatile type folded = left op right; \
    compare(folded, wanted); \
    compare(left op right, wanted); \
    compare(OPAQUE(left) op right, wanted); \
    compare(left op OPAQUE(right), wanted); \
    compare(OPAQUE(left) op OPAQUE(right), wanted); \
} while (0)

/* The same initialiser for a static object, and for an automatic one on a dirty stack. */
#define INITIALISES(bytes, type, ...) do { \
    static __typeof__(type) fixed = __VA_ARGS__; \
    HAS_BYTES(fixed, bytes); \
    for (int turn = 0; turn < 2; turn++) { \
        __typeof__(type) local = __VA_ARGS__; \
        HAS_BYTES(local, bytes); \
        memset(OPAQUE(&local), 0xff, sizeof local); \
    } \
} while (0)

long long bits_of_double(double value)
{
    long long bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}
