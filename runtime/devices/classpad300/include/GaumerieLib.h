#pragma once

#ifndef __cplusplus
#error "GaumerieLib is a C++ library; give this file the extension .cpp"
#endif

#include <gaumerie/bitmaps.h>
#include <gaumerie/keys.h>
#include <gaumerie/time.h>
