/* The brick's own menu, with plain frames in place of its icons and no animation. */
#pragma once

typedef enum {
    menuRefreshComplete, menuOverwrite, menuFromLeft, menuFromRight, menuFromTop, menuFromBottom
} TMenuAnimationType;

typedef enum {
    iconNone,
    iconFileTypeAny = 0x1A, iconFileTypeSound, iconFileTypeExeFiles, iconFileTypeOnBrickPrgm, iconFileTypeTryMe,
    iconFileTypeDatalog,
    iconNo = 0x30, iconYes, iconRun, iconSend, iconDelete, iconIncrement, iconDecrement, iconMainMenu,
    iconVolume = 0x39, iconSleep, iconMyFiles, iconOnBrickProgramming, iconDataGraph, iconSensorView, iconSettings
} TIconIndex;

void drawMenu(TMenuAnimationType animation, TIconIndex left, TIconIndex centre, TIconIndex right, const char *label,
              const char *heading = "")
{
    eraseDisplay();
    nxtDisplayCenteredTextLine(2, "%s", heading);
    nxtDisplayCenteredTextLine(4, "%s", label);
    if (left != iconNone) nxtDrawRect(6, 19, 25, 0);
    if (centre != iconNone) nxtDrawRect(38, 23, 61, 0);
    if (right != iconNone) nxtDrawRect(74, 19, 93, 0);
}
