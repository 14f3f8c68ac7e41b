#pragma once

#include <hollyhock/common.h>

__BEGIN_DECLS

char *String_Strcat(char *to, const char *from) __asm__("strcat");
char *String_Strcpy(char *to, const char *from) __asm__("strcpy");
char *String_Strchr(const char *text, int character) __asm__("strchr");
int String_Strcmp(const char *first, const char *second) __asm__("strcmp");
size_t String_Strlen(const char *text) __asm__("strlen");

__END_DECLS
