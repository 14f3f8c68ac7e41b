#pragma once

#include <hollyhock/common.h>

__BEGIN_DECLS

void *Mem_Malloc(size_t size) __asm__("malloc");
void Mem_Free(void *block) __asm__("free");
void *Mem_Memcpy(void *to, const void *from, size_t size) __asm__("memcpy");
void *Mem_Memset(void *block, int byte, size_t size) __asm__("memset");

__END_DECLS
