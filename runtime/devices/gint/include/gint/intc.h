/* The interrupt controller. */
#ifndef GINT_INTC
#define GINT_INTC

#include <gint/defs/call.h>

__BEGIN_DECLS

enum {
    INTC_TMU_TUNI0, INTC_TMU_TUNI1, INTC_TMU_TUNI2,
    INTC_ETMU_TUNI0, INTC_ETMU_TUNI1, INTC_ETMU_TUNI2, INTC_ETMU_TUNI3, INTC_ETMU_TUNI4, INTC_ETMU_TUNI5,
    INTC_DMA_DEI0, INTC_DMA_DEI1, INTC_DMA_DEI2, INTC_DMA_DEI3, INTC_DMA_DEI4, INTC_DMA_DEI5, INTC_DMA_DADERR,
    INTC_SCIF0,
    INTC_RTC_ATI, INTC_RTC_PRI, INTC_RTC_CUI,
    INTC_SPU_DSP0, INTC_SPU_DSP1,
    INTC_USB,
};

/* Gives the previous level. Level 0 masks the interrupt. */
int intc_priority(int interrupt, int level);
void *intc_handler(int event_code, void const *machine_code, size_t size);
bool intc_handler_function(int event_code, gint_call_t handler);

#ifndef __cplusplus
/* Older versions of gint took a plain function. */
#define intc_handler_function(event_code, handler) (intc_handler_function)(event_code, _Generic((handler), \
    gint_call_t: (handler), default: GINT_CALL(_Generic((handler), gint_call_t: 0, default: (handler)))))
#endif

__END_DECLS

#endif
