#include <addin/prizm.h>
#include <fxcg.h>
#include <fxcg/tmu.h>
#include <fxcg/usb.h>
#include <input.h>
#include <sprite.h>
