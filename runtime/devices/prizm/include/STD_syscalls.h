/* PrizmSDK 0.3's header for the string functions that the OS has. */
#pragma once

#include <string.h>

#ifdef __cplusplus
extern "C" {
#endif

int strcmp_ignore_case(unsigned char *a, unsigned char *b);
int memcmp3(void *a, void *b, size_t size) __asm__("memcmp");
int sys_memcmp(const void *a, const void *b, size_t size) __asm__("memcmp");
void *sys_memcpy(void *to, const void *from, size_t size) __asm__("memcpy");
void *sys_memmove(void *to, const void *from, size_t size) __asm__("memmove");
void *sys_memset(void *to, int byte, size_t size) __asm__("memset");
size_t sys_strlen(const char *text) __asm__("strlen");
char *sys_strcat(char *to, const char *from) __asm__("strcat");
char *sys_strchr(const char *text, int character) __asm__("strchr");
int sys_strcmp(const char *a, const char *b) __asm__("strcmp");
char *sys_strcpy(char *to, const char *from) __asm__("strcpy");
char *sys_strncpy(char *to, const char *from, size_t size) __asm__("strncpy");
void *memsetZero(void *to, size_t size);

#ifdef __cplusplus
}
#endif
