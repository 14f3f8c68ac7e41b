/* GaumerieLib is a C++ library. C gets only the calls that need no overload or namespace. */
#pragma once

#include <gaumerie/syscalls.h>

#ifdef __cplusplus
#include <gaumerie/bitmaps.hpp>
#include <gaumerie/keys.hpp>
#include <gaumerie/time.hpp>
#endif
