/* The little of the C library that the kernels use, so that clang can build them for wasm3 without a sysroot. */
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

__attribute__((import_name("_debug"))) int write_output(const char *text, size_t size);

/* A macro renames it, since clang gives a real `main` a symbol that varies with its version. */
int main(void);

__attribute__((export_name("run"))) void run(void) { main(); }

static void print_decimal(unsigned long long value)
{
    if (value > 9) print_decimal(value / 10);
    write_output(&"0123456789"[value % 10], 1);
}

/* Knows %d, %u, %lld and %llu, and stops the program at any other conversion. */
int printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    for (; *format; format++) {
        if (*format != '%') {
            write_output(format, 1);
            continue;
        }
        int is_long = format[1] == 'l' && format[2] == 'l';
        format += is_long ? 3 : 1;
        if (*format == 'u') print_decimal(is_long ? va_arg(arguments, unsigned long long) : va_arg(arguments, unsigned));
        else if (*format == 'd') {
            long long value = is_long ? va_arg(arguments, long long) : va_arg(arguments, int);
            if (value < 0) write_output("-", 1);
            print_decimal(value < 0 ? -(unsigned long long)value : value);
        } else __builtin_trap();
    }
    va_end(arguments);
    return 0;
}

/* With bulk memory, each of these is one instruction. */
void *memcpy(void *to, const void *from, size_t size) { return __builtin_memcpy(to, from, size); }
void *memset(void *to, int byte, size_t size) { return __builtin_memset(to, byte, size); }

int strcmp(const char *a, const char *b)
{
    for (; *a && *a == *b; a++) b++;
    return (unsigned char)*a - (unsigned char)*b;
}

char *strcpy(char *to, const char *from)
{
    for (char *next = to; (*next++ = *from++);) continue;
    return to;
}

size_t strlen(const char *text)
{
    const char *end = text;
    while (*end) end++;
    return end - text;
}
