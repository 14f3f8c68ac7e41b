#pragma once

#include <gaumerie/syscalls.h>

/* What the SDK's picture converter writes. */
#define ROMDATA const
typedef unsigned char UCHAR;

struct PegBitmap {
    UCHAR uFlags, uBitsPix;
    unsigned short wWidth, wHeight;
    unsigned long dTransColor;
    UCHAR *pStart;
};

/* A buffer has a bit for each pixel, 1 for black and the leftmost highest, with each row padded to whole bytes. */
struct GBitmap { int i_Width, i_Height; BITMAP *tuc_Bmp; };
struct GBitmap2 { int i_Width, i_Height; BITMAP *tuc_Bmp, *tuc_Bmp2; };
struct GImage { int i_Width, i_Height; BITMAP *tuc_Bmp, *tuc_Bmp2; };
struct GImage2 { int i_Width, i_Height; BITMAP *tuc_Bmp, *tuc_Bmp2, *tuc_Bmp3; };

inline void DrawBitmap(const BITMAP *source, int width, int height, int x, int y, BITMAP *target, int targetWidth,
                       int targetHeight, unsigned char mode = DRAWBITMAP_COPY)
{
    __draw_bitmap(source, width, height, x, y, target, targetWidth, targetHeight, mode);
}

inline void DrawBitmap(const GBitmap *source, int x, int y, GBitmap *target, unsigned char mode = DRAWBITMAP_COPY)
{
    __draw_bitmap(source->tuc_Bmp, source->i_Width, source->i_Height, x, y, target->tuc_Bmp, target->i_Width,
                  target->i_Height, mode);
}

inline void DrawBitmap2(const GBitmap2 *source, int x, int y, GBitmap2 *target, unsigned char mode = DRAWBITMAP_COPY)
{
    int width = source->i_Width, height = source->i_Height;
    __draw_bitmap(source->tuc_Bmp, width, height, x, y, target->tuc_Bmp, target->i_Width, target->i_Height, mode);
    __draw_bitmap(source->tuc_Bmp2, width, height, x, y, target->tuc_Bmp2, target->i_Width, target->i_Height, mode);
}

inline void DrawImage(const BITMAP *first, const BITMAP *second, int width, int height, int x, int y, BITMAP *target,
                      int targetWidth, int targetHeight, unsigned char mode = DRAWIMAGE_ORXOR)
{
    __draw_image(first, second, width, height, x, y, target, targetWidth, targetHeight, mode);
}

inline void DrawImage(const GBitmap *first, const GBitmap *second, int x, int y, const GBitmap *target,
                      unsigned char mode = DRAWIMAGE_ORXOR)
{
    __draw_image(first->tuc_Bmp, second->tuc_Bmp, first->i_Width, first->i_Height, x, y, target->tuc_Bmp,
                 target->i_Width, target->i_Height, mode);
}

inline void DrawImage(const GImage *source, int x, int y, BITMAP *target, int targetWidth, int targetHeight,
                      unsigned char mode = DRAWIMAGE_ORXOR)
{
    __draw_image(source->tuc_Bmp, source->tuc_Bmp2, source->i_Width, source->i_Height, x, y, target, targetWidth,
                 targetHeight, mode);
}

inline void DrawImage2(const GImage2 *source, int x, int y, BITMAP *target1, BITMAP *target2, int targetWidth,
                       int targetHeight, unsigned char mode = DRAWIMAGE_ORXOR)
{
    int width = source->i_Width, height = source->i_Height;
    __draw_image(source->tuc_Bmp, source->tuc_Bmp2, width, height, x, y, target1, targetWidth, targetHeight, mode);
    __draw_image(source->tuc_Bmp, source->tuc_Bmp3, width, height, x, y, target2, targetWidth, targetHeight, mode);
}

/* Shows two screen buffers in turn, on timer 0. */
namespace GrayScales {

inline void Initialize() { __gray_initialize(); }
inline void SetBuffers(const BITMAP *first, const BITMAP *second) { __gray_set_buffers(first, second); }
inline void Start() { __gray_start(); }
inline void Stop() { __timer_run(0, 0); }

/* Puts timer 0 back as Initialize found it. */
inline void Restore() { __gray_restore(); }

}
