#pragma once

#define __HOLLYHOCK_V2
#include <appdef.h>
