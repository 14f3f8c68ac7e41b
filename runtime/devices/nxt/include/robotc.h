/* What every ROBOTC program gets without an #include. */
#pragma once

#define __ROBOTC_PRELUDE
#include <firmwareVersion.h>
#include <nxt/firmware.h>
#include <nxt/library.h>
