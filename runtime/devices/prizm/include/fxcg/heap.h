#ifndef _FXCG_HEAP_H
#define _FXCG_HEAP_H

#ifdef __cplusplus
extern "C" {
#endif

void *sys_malloc(int size);
void *sys_calloc(int count, int size);
void *sys_realloc(void *block, int size);
void sys_free(void *block);

#ifdef __cplusplus
}
#endif

#endif
