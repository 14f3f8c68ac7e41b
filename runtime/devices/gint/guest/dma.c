#include <addin/gint.h>
#include <gint/dma.h>
#include <string.h>

#define CHANNEL_COUNT 6

static int unit_size(dma_size_t size)
{
    static uint8_t const sizes[] = {
        [DMA_1B] = 1, [DMA_2B] = 2, [DMA_4B] = 4, [DMA_8B] = 8,
        [DMA_16B] = 16, [DMA_16B_DIV] = 16, [DMA_32B] = 32, [DMA_32B_DIV] = 32,
    };
    return size < sizeof sizes ? sizes[size] : 0;
}

static int direction(dma_address_t mode) { return (mode == DMA_INC) - (mode == DMA_DEC); }

bool dma_transfer_sync(int channel, dma_size_t size, uint blocks, void const *source, dma_address_t source_mode,
    void *target, dma_address_t target_mode)
{
    int unit = unit_size(size);
    if (channel < 0 || channel >= CHANNEL_COUNT || unit == 0) return false;
    char const *from = source;
    char *to = target;
    /* The LCD's port takes 16 bits at a time, however large a unit is. */
    bool is_port = (uintptr_t)target << 3 == 0x14000000u << 3;
    for (; blocks > 0; blocks--, from += unit * direction(source_mode), to += unit * direction(target_mode)) {
        if (!is_port) memmove(to, from, unit);
        else for (int word = 0; word < unit / 2; word++) *(uint16_t volatile *)0xb4000000 = ((uint16_t const *)from)[word];
    }
    return true;
}

bool dma_transfer_async(int channel, dma_size_t size, uint blocks, void const *source, dma_address_t source_mode,
    void *target, dma_address_t target_mode, gint_call_t callback)
{
    if (!dma_transfer_sync(channel, size, blocks, source, source_mode, target, target_mode)) return false;
    __gint_raise_dma(channel, &callback);
    return true;
}

void dma_transfer_wait(int channel) {}

void *dma_memset(void *target, uint32_t pattern, size_t size)
{
    uint32_t *words = target;
    for (size_t index = 0; index < size / 32 * 8; index++) words[index] = pattern;
    return target;
}

void *dma_memcpy(void *target, void const *source, size_t size) { return memmove(target, source, size & ~31u); }
