/* Buttons, sound, power and Bluetooth. */
#pragma once

#include <nxt/files.h>

typedef enum TButtons { kNoButton = -1, kExitButton, kRightButton, kLeftButton, kEnterButton } TButtons;

typedef enum TSounds {
    soundBlip, soundBeepBeep, soundDownwardTones, soundUpwardTones, soundLowBuzz, soundFastUpwardTones, soundShortBlip,
    soundException, soundLowBuzzShort
} TSounds;

typedef enum TMailboxIDs {
    mailbox1, mailbox2, mailbox3, mailbox4, mailbox5, mailbox6, mailbox7, mailbox8, mailbox9, mailbox10
} TMailboxIDs;

typedef ubyte TBTAddress[7];

enum { kMaxVolumeLevel = 4 };

#define nNxtButtonPressed __nxt_button_pressed()
#define nNxtButtonTransition __nxt_button_transition()
#define bSoundActive (__nxt_queued_sounds() > 0)
#define bSoundQueueAvailable (__nxt_queued_sounds() < __NXT_SOUND_QUEUE)
#define __NXT_SOUND_QUEUE 10

extern short nNxtButtonTask, nNxtExitClicks;
TButtons __nxt_button_pressed(void);
TButtons __nxt_button_transition(void);
void __nxt_share_exit_clicks(const short *clicks);

extern short nVolume;
extern bool bPlaySounds;
void PlayTone(long hertz, long ticksOf10Milliseconds);
void PlayImmediateTone(long hertz, long ticksOf10Milliseconds);
void PlaySound(TSounds sound);
void PlaySoundFile(const char *name);
void ClearSounds(void);
short __nxt_queued_sounds(void);

/* In millivolts. The external battery is -1, for none. */
extern short nImmediateBatteryLevel, nAvgBatteryLevel, externalBattery, externalBatteryAvg;
extern short nPowerDownDelayMinutes;
extern bool bNoPowerDownOnACAdaptor;
void powerOff(void);

/* No other brick is in reach, so the mailboxes stay empty. The calls that need one fault by name. */
short __nxt_message_size(TMailboxIDs mailbox);
TFileIOResult __nxt_read_message(void *buffer, long size, TMailboxIDs mailbox) __asm__("cCmdMessageRead");
void sendMessage(short message);
void getBTAddress(ubyte *address);
void getFriendlyName(char *name);
