#pragma once

#include <hollyhock/common.h>

__BEGIN_DECLS

/* In hundredths of a volt. */
int Battery_GetVoltage(void);

/* The SDK spells it so. */
void EMTU_Sleep(unsigned milliseconds);

__END_DECLS
