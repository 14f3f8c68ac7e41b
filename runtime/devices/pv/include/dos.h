/* MK_FP, int86 and their kin are all that an add-in can use of this header. */
#include <stdrom.h>
