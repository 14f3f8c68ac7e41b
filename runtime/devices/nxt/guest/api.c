#include <nxt/firmware.h>
