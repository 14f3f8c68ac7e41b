/* C17 6.3.1.3, 6.3.2.2, 6.3.2.3 and 6.5.4: casts among integers and pointers, and to void. */
#include <stdint.h>
#include "language.h"

int main(void)
{
    UNARY((signed char), 127, 127);
    UNARY((signed char), 128, -128);
    UNARY((signed char), (unsigned char)200, -56);
    UNARY((char), 0x1ff, -1);
    UNARY((unsigned char), -1, 255);
    UNARY((unsigned char), 256, 0);
    UNARY((short), 70000, 4464);
    UNARY((short), (unsigned short)40000, -25536);
    UNARY((unsigned short), (signed char)-1, 65535);
    UNARY((int), 0xffffffffu, -1);
    UNARY((unsigned), (short)-2, 4294967294);
    UNARY((int), 0x123456789abcdefLL, -1985229329);
    UNARY((unsigned), -0x100000001LL, 0xffffffff);
    UNARY((signed char), 0x100000080LL, -128);
    UNARY((unsigned short), 0xfedcba9876543210ULL, 0x3210);
    UNARY((long long), -1, -1);
    UNARY((long long), 0x80000000u, 2147483648);
    UNARY((unsigned long long), (signed char)-2, 0xfffffffffffffffe);
    UNARY((unsigned long long), (unsigned short)65535, 65535);

    /* No step of a chain may be dropped. */
    UNARY((int)(signed char)(unsigned char), 384, -128);
    UNARY((int)(unsigned char)(signed char), 384, 128);
    UNARY((unsigned short)(signed char), 0x80, 0xff80);
    UNARY((short)(unsigned char), -1, 255);
    UNARY((long long)(unsigned)(short), 0x8000, 0xffff8000);
    UNARY((long long)(int), 0x1ffffffffLL, -1);
    UNARY((long long)(unsigned), -1LL, 0xffffffff);

    EQUAL((unsigned char)OPAQUE(255) + 1, 256);
    EQUAL((unsigned char)(OPAQUE(255) + 1), 0);
    EQUAL((unsigned char)-OPAQUE(1), 255);
    EQUAL(-(unsigned char)OPAQUE(1), -1);
    HAS_TYPE((const short)1, short);

    int word = 0x01020304;
    void *untyped = &word;
    EQUAL(*(int *)untyped, 0x01020304);
    EQUAL(((unsigned char *)&word)[0], 1);
    EQUAL(((unsigned char *)&word)[OPAQUE(3)], 4);
    ((char *)&word)[1] = 0;
    EQUAL(word, 0x01000304);
    CHECK((int *)OPAQUE((uintptr_t)&word) == &word);
    EQUAL((uintptr_t)(&word + 1) - (uintptr_t)&word, 4);
    EQUAL((uintptr_t)(void *)0, 0);
    EQUAL((uintptr_t)(char *)OPAQUE(0x80000000u), 0x80000000);
    EQUAL((intptr_t)(char *)OPAQUE(-1), -1);

    (void)(word = 5);
    (void)(void)word++;
    EQUAL(word, 6);
}
