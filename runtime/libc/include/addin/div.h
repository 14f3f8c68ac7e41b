/* The results of div and ldiv, for the devices whose own headers declare them too. */
#pragma once

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
