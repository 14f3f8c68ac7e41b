/* Stands for the standard headers that are made of templates. Including one is harmless, and the compiler refuses the
   first use of what it would have declared. */
#pragma once
#include <cstddef>
