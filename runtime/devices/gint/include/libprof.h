#include <gint/prof.h>
