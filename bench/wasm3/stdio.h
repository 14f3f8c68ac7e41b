#define NULL ((void *)0)
int printf(const char *format, ...);
