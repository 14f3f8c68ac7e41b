/* Copies by the DMA controller. Each is finished by the time its call returns. */
#ifndef GINT_DMA
#define GINT_DMA

#include <gint/defs/call.h>

__BEGIN_DECLS

typedef enum {
    DMA_1B = 0, DMA_2B = 1, DMA_4B = 2, DMA_8B = 7, DMA_16B = 3, DMA_32B = 4, DMA_16B_DIV = 11, DMA_32B_DIV = 12,
} dma_size_t;

typedef enum { DMA_FIXED, DMA_INC, DMA_DEC, DMA_FIXEDDIV } dma_address_t;

bool dma_transfer_sync(int channel, dma_size_t size, uint blocks, void const *source, dma_address_t source_mode,
    void *target, dma_address_t target_mode);
bool dma_transfer_async(int channel, dma_size_t size, uint blocks, void const *source, dma_address_t source_mode,
    void *target, dma_address_t target_mode, gint_call_t callback);
void dma_transfer_wait(int channel);
#define dma_transfer dma_transfer_sync
#define dma_transfer_atomic dma_transfer_sync
#define dma_transfer_noint dma_transfer_sync

/* Addresses and sizes are multiples of 32. */
void *dma_memset(void *target, uint32_t pattern, size_t size);
void *dma_memcpy(void *target, void const *source, size_t size);

__END_DECLS

#endif
