#ifndef _FXCG_SYSTEM_H
#define _FXCG_SYSTEM_H

#ifdef __cplusplus
extern "C" {
#endif

int Timer_Install(int slot, void (*handler)(void), int milliseconds);
int Timer_Deinstall(int slot);
int Timer_Start(int slot);
int Timer_Stop(int slot);

void OS_InnerWait_ms(int milliseconds);
void CMT_Delay_100micros(int count);
void CMT_Delay_micros(int count);

unsigned char GetSetupSetting(unsigned int number);
void SetSetupSetting(unsigned int number, unsigned char value);
int GetAutoPowerOffTime(void);
void SetAutoPowerOffTime(int minutes);
char GetBacklightDuration(void);
void SetBacklightDuration(char half_minutes);
int GetBatteryType(void);
void SetBatteryType(int type);
int GetMainBatteryVoltage(int one);
int GlibGetOSVersionInfo(char *major, char *minor, short *patch, short *build);
void *GetStackPtr(void);

void SetQuitHandler(void (*handler)(void));
void DisplayMainMenu(void);
void PowerOff(int show_logo);
void Restart(void);
void TestMode(int);
void TakeScreenshot(void);
void TakeScreenshot2(void);
void SpecialMatrixcodeProcessing(int *column, int *row);

void Alpha_GetData(char variable, void *value);
void Alpha_SetData(char variable, void *value);
int CLIP_Store(unsigned char *text, int size);

int MB_IsLead(char byte);
int MB_ElementCount(char *text);

#ifdef __cplusplus
}
#endif

#endif
