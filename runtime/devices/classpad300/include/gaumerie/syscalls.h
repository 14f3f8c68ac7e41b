/* The host's half of GaumerieLib, and the calls of the SDK that its programs use. */
#pragma once

#include <sys/cdefs.h>

#define DRAWBITMAP_COPY 0
#define DRAWBITMAP_OR 1
#define DRAWBITMAP_XOR 2
#define DRAWBITMAP_NOT 3
#define DRAWIMAGE_ORXOR 0
#define DRAWIMAGE_NOTOR 1

#define VRAM_ADRS 0x8C000000

typedef unsigned char BITMAP;

__BEGIN_DECLS

void __timer_set_clock(int timer, int frequency);
int __timer_clock(int timer);
void __timer_set_reload(int timer, unsigned int reload);
unsigned int __timer_reload(int timer);
void __timer_set_count(int timer, unsigned int count);
unsigned int __timer_count(int timer);
void __timer_run(int timer, int running);
int __timer_take_underflow(int timer);

/* Each pointer is to a DateTime. */
void __rtc_set(const void *dateTime, int isBcd);
void __rtc_get(void *dateTime);
void __rtc_round_seconds(void);
void __rtc_run(int running);
int __rtc_is_running(void);

int __key_is_down(int code);

void __draw_bitmap(const BITMAP *source, int width, int height, int x, int y, BITMAP *target, int targetWidth,
                   int targetHeight, int mode);
void __draw_image(const BITMAP *first, const BITMAP *second, int width, int height, int x, int y, BITMAP *target,
                  int targetWidth, int targetHeight, int mode);

void __gray_initialize(void);
void __gray_set_buffers(const BITMAP *first, const BITMAP *second);
void __gray_start(void);
void __gray_restore(void);

void CopyToScreen(const BITMAP *buffer);
void CopyFromScreen(BITMAP *buffer);
void BeginDraw(void);
void EndDraw(void);

void LibGetTime2(unsigned char *hour, unsigned char *minute, unsigned char *second);
void Bevt_Request_LaunchMenu(void);

__END_DECLS
