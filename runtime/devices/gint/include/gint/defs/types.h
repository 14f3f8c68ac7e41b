#ifndef GINT_DEFS_TYPES
#define GINT_DEFS_TYPES

#include <gint/config.h>
#include <gint/defs/attributes.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

typedef unsigned int uint;
typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int8_t i8;
typedef int16_t i16;
typedef int32_t i32;
typedef int64_t i64;

/* For describing hardware registers: unnamed gaps, and values with bit-fields laid over them. */
#define __GINT_GAP(number, bytes) uint8_t __gap_##number[bytes]
#define __GINT_NUMBERED_GAP(number, bytes) __GINT_GAP(number, bytes)
#define pad(bytes) __GINT_NUMBERED_GAP(__COUNTER__, bytes)
#define __GINT_OVERLAY(type, whole, ...) \
    union { type whole; struct { __VA_ARGS__ } GPACKED(sizeof(type)); }
#define byte_union(name, ...) __GINT_OVERLAY(uint8_t, byte, __VA_ARGS__) name
#define word_union(name, ...) __GINT_OVERLAY(uint16_t, word, __VA_ARGS__) name
#define lword_union(name, ...) __GINT_OVERLAY(uint32_t, lword, __VA_ARGS__) name

#endif
