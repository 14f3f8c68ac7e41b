/* Heap arenas. malloc() tries each default arena in turn. */
#ifndef GINT_KMALLOC
#define GINT_KMALLOC

#include <gint/defs/types.h>

__BEGIN_DECLS

typedef struct {
    void *(*malloc)(size_t size, void *data);
    void *(*realloc)(void *block, size_t size, void *data);
    void (*free)(void *block, void *data);
    void *(*malloc_max)(size_t *size, void *data);
    char const *name;
    void *start, *end;
    void *data;
    int is_default;
    struct kmalloc_stats {
        int live_blocks, peak_live_blocks, total_volume, total_blocks, total_failures;
    } stats;
} kmalloc_arena_t;

typedef struct {
    uint32_t free_memory, used_memory, peak_used_memory;
    int exhaustion_failures, fragmentation_failures, expanding_reallocs, relocating_reallocs;
} kmalloc_gint_stats_t;

/* A null name means the default arenas. */
void *kmalloc(size_t size, char const *arena_name);
void *krealloc(void *block, size_t size);
void kfree(void *block);
/* Takes the largest free block and stores its size. */
void *kmalloc_max(size_t *size, char const *arena_name);

/* Sets an arena up over its start and end, for kmalloc_add_arena(). */
void kmalloc_init_arena(kmalloc_arena_t *arena, bool enable_statistics);
bool kmalloc_add_arena(kmalloc_arena_t *arena);
bool kmalloc_remove_arena(kmalloc_arena_t *arena);
kmalloc_arena_t *kmalloc_get_arena(char const *name);
kmalloc_gint_stats_t *kmalloc_get_gint_stats(kmalloc_arena_t *arena);

__END_DECLS

#endif
