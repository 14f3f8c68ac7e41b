#pragma once

#include <hollyhock/common.h>

static uint16_t *const vram = (uint16_t *)0x8C000000;
static const unsigned int width = 320;
static const unsigned int height = 528;

#include <hollyhock/calc.inc>

__BEGIN_DECLS

void vline(unsigned int x, unsigned int y1, unsigned int y2, uint16_t color);

/* These run before and after `main`. An add-in may define its own. */
void calcInit(void);
void calcExit(void);

__END_DECLS
