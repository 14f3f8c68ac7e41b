/* What every ROBOTC program gets without an #include. */
#pragma once

#include <firmwareVersion.h>

extern "C" {
#include <nxt/firmware.h>
}

#include <robotc/string.inc>

#include <robotc/library.inc>

#include <robotc/brick.inc>
#include <robotc/files.inc>
#include <robotc/ports.inc>
#include <robotc/tasks.inc>
