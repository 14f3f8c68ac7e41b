/* An older name, from PrizmSDK 0.3. */
#include <fxcg/display.h>
