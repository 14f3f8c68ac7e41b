#ifndef _FXCG_APP_H
#define _FXCG_APP_H

#ifdef __cplusplus
extern "C" {
#endif

unsigned char *GetAppName(unsigned char *name);

/* The calculator's own applications are in its ROM, so a call to one of these stops the run. */
void APP_FINANCE(int, int);
void APP_MEMORY(void);
void APP_Program(int, int);
void APP_RUNMAT(int, int);
void APP_SYSTEM(void);
void APP_SYSTEM_BATTERY(int);
void APP_SYSTEM_DISPLAY(int);
void APP_SYSTEM_LANGUAGE(int);
void APP_SYSTEM_POWER(int);
void APP_SYSTEM_RESET(void);
void APP_SYSTEM_VERSION(void);
void APP_LINK_transmit_select_dialog(void *, void *);
void App_InitDlgDescriptor(void *, unsigned char);
void App_Optimize(void);
void ResetAllDialog(void);

#ifdef __cplusplus
}
#endif

#endif
