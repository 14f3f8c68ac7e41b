#pragma once

#define __HOLLYHOCK_V2
#include <sdk/os/serial.h>
