/* All that the firmware declares. It is plain C unless the prelude includes it. */
#pragma once

#include <nxt/brick.h>
#include <nxt/display.h>
#include <nxt/files.h>
#include <nxt/ports.h>
#include <nxt/tasks.h>

__BEGIN_FIRMWARE

/* Writes at most the 20 bytes of a `string`. */
int StringFormat(char *to, const char *format, ...);

__END_FIRMWARE
