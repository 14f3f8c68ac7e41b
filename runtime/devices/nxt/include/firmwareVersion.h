/* Drivers test these. The names of versions 3 and 4 are both here, so they give the later one. */
#pragma once

#define kRobotCVersion "4.30"
#define kRobotCVersionNumeric 430
#define kFirmwareVersion 1030
