#pragma once

#define __HOLLYHOCK_V2
#include <sdk/os/mcs.h>
