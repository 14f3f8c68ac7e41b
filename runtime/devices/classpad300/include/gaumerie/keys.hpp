#pragma once

#include <gaumerie/syscalls.h>

namespace GetKey {

/* The high digit is the key's input bit, and the low one its scan line. */
enum KEY_CODE {
    K_ONOFF = 0x10,
    K_EXE = 0x21, K_EXP = 0x22, K_DOT = 0x24, K_0 = 0x25, K_OPPOSIT = 0x26,
    K_PLUS = 0x31, K_3 = 0x32, K_2 = 0x34, K_1 = 0x35, K_COMMA = 0x36,
    K_MINUS = 0x41, K_6 = 0x42, K_5 = 0x44, K_4 = 0x45, K_RPAR = 0x46,
    K_TIMES = 0x51, K_9 = 0x52, K_Z = 0x53, K_8 = 0x54, K_7 = 0x55, K_LPAR = 0x56,
    K_DIV = 0x61, K_POWER = 0x62, K_LEFT = 0x63, K_DOWN = 0x64, K_Y = 0x65, K_X = 0x66,
    K_BACK = 0x71, K_CLEAR = 0x72, K_RIGHT = 0x73, K_UP = 0x74, K_KEYBOARD = 0x75, K_EQUAL = 0x76
};

inline bool GetKey(KEY_CODE code) { return __key_is_down(code) != 0; }

}
