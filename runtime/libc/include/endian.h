#pragma once
#include <stdint.h>

#define LITTLE_ENDIAN __ORDER_LITTLE_ENDIAN__
#define BIG_ENDIAN __ORDER_BIG_ENDIAN__
#define BYTE_ORDER __BYTE_ORDER__

#if BYTE_ORDER == BIG_ENDIAN
#define __BIG_END(bits, value) ((uint##bits##_t)(value))
#define __LITTLE_END(bits, value) __builtin_bswap##bits(value)
#else
#define __BIG_END(bits, value) __builtin_bswap##bits(value)
#define __LITTLE_END(bits, value) ((uint##bits##_t)(value))
#endif

#define htobe16(value) __BIG_END(16, value)
#define be16toh(value) __BIG_END(16, value)
#define htole16(value) __LITTLE_END(16, value)
#define le16toh(value) __LITTLE_END(16, value)
#define htobe32(value) __BIG_END(32, value)
#define be32toh(value) __BIG_END(32, value)
#define htole32(value) __LITTLE_END(32, value)
#define le32toh(value) __LITTLE_END(32, value)
#define htobe64(value) __BIG_END(64, value)
#define be64toh(value) __BIG_END(64, value)
#define htole64(value) __LITTLE_END(64, value)
#define le64toh(value) __LITTLE_END(64, value)
