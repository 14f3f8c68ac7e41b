/* The FTC game controllers, with none connected: the sticks are centred, no button is down, and the match has begun. */
#pragma once

typedef struct {
    bool UserMode, StopPgm;
    short joy1_x1, joy1_y1, joy1_x2, joy1_y2, joy1_Buttons, joy1_TopHat;
    short joy2_x1, joy2_y1, joy2_x2, joy2_y2, joy2_Buttons, joy2_TopHat;
} TJoystick;

TJoystick joystick;
long ntotalMessageCount, nNoMessageCounter, nNoMessageCounterLimit;
bool bDisconnected, bDisplayDiagnostics, bOverrideJoystickDisabling;

void getJoystickSettings(TJoystick &settings)
{
    memset(settings, 0, sizeof(TJoystick));
    settings.joy1_TopHat = settings.joy2_TopHat = -1;
}

bool joy1Btn(int button) { return joystick.joy1_Buttons >> (button - 1) & 1; }
bool joy2Btn(int button) { return joystick.joy2_Buttons >> (button - 1) & 1; }

void waitForStart() { getJoystickSettings(joystick); }
void disableDiagnosticsDisplay() { bDisplayDiagnostics = false; }

/* Programs stop these by name. They have nothing to read or show, and are never started. */
task readMsgFromPC() {}
task displayDiagnostics() {}
