/* An older name, from PrizmSDK 0.3. */
#include <fxcg/system.h>
#include <fxcg/display.h>
