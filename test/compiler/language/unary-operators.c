/* C17 6.5.3.2 and 6.5.3.3: address, indirection and the unary arithmetic operators. */
#include <limits.h>
#include "language.h"

int main(void)
{
    UNARY(+, -3, -3);
    UNARY(-, 3, -3);
    UNARY(- -, 3, 3);
    UNARY(-, -INT_MAX, 2147483647);
    UNARY(-, 1u, 4294967295);
    UNARY(-, 0x80000000u, 0x80000000);
    UNARY(-, 0u, 0);
    UNARY(-, 0x100000000, -4294967296);
    UNARY(-, 0xffffffffLL, -4294967295);
    UNARY(-, 1ull, 0xffffffffffffffff);
    UNARY_REAL(-, 1.5f, -1.5);
    UNARY_REAL(+, -0.0, -0.0);

    UNARY(~, 0, -1);
    UNARY(~, 0u, 4294967295);
    UNARY(~, INT_MIN, INT_MAX);
    UNARY(~, 0xffffffffLL, -4294967296);
    UNARY(~~, 5, 5);
    UNARY(-~, 5, 6);
    UNARY(~-, 5, 4);

    UNARY(!, 0, 1);
    UNARY(!, -1, 0);
    UNARY(!, 1LL << 32, 0);
    UNARY(!, 0.5, 0);
    UNARY(!, -0.0f, 1);
    UNARY(!!, 256, 1);
    UNARY(!!!, 7, 0);
    UNARY(-!, 0ull, -1);
    HAS_TYPE(!1LL, int);
    HAS_TYPE(!1.0, int);

    int value = 3, *pointer = &value, **twice = &pointer, list[2] = { 4, 5 };
    EQUAL(!pointer, 0);
    EQUAL(!list, 0);
    EQUAL(*&value, 3);
    EQUAL(-**twice, -3);
    *&*&value = 6;
    EQUAL(*pointer, 6);
    *twice = list;
    EQUAL(*pointer, 4);
    EQUAL(**&list, 4);
    HAS_TYPE(&list, int (*)[2]);
    HAS_TYPE(&*list, int *);

    /* Under &, nothing is read. */
    EQUAL(&*(int *)0 == 0, 1);
    CHECK(&*OPAQUE((int *)0) == 0);
    CHECK(&list[2] == list + 2);
}
