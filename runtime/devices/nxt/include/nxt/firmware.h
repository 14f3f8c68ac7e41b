/* All that the firmware declares, in plain C. */
#pragma once

#include <nxt/brick.h>
#include <nxt/display.h>
#include <nxt/files.h>
#include <nxt/ports.h>
#include <nxt/tasks.h>

/* Writes at most the 20 bytes of a `string`. */
int StringFormat(char *to, const char *format, ...);
