/* Drawing. Everything goes to the VRAM, within dwindow; dupdate() shows it. */
#ifndef GINT_DISPLAY
#define GINT_DISPLAY

#include <gint/defs/call.h>
#include <gint/display-cg.h>
#include <gint/display-fx.h>

__BEGIN_DECLS

void dupdate(void);
void dupdate_set_hook(gint_call_t call);
gint_call_t dupdate_get_hook(void);

/* The right and bottom edges are outside. */
struct dwindow { int left, top, right, bottom; };
extern struct dwindow dwindow;
/* Gives the previous window. */
struct dwindow dwindow_set(struct dwindow window);

void dclear(color_t color);
void dpixel(int x, int y, int color);
int dgetpixel(int x, int y);
void dline(int x1, int y1, int x2, int y2, int color);
void dhline(int y, int color);
void dvline(int x, int color);
void drect(int x1, int y1, int x2, int y2, int color);
void drect_border(int x1, int y1, int x2, int y2, int fill_color, int border_width, int border_color);
void dcircle(int x, int y, int radius, int fill_color, int border_color);
void dellipse(int x1, int y1, int x2, int y2, int fill_color, int border_color);
void dpoly(int const *x, int const *y, int count, int fill_color, int border_color);

/* A run of code points that a font has glyphs for. */
struct __gint_font_block {
    uint start : 20;
    uint length : 12;
};

/* A glyph is a stream of bits, row by row and top bit first, padded to a word. */
typedef struct {
    char const *name;
    uint bold : 1;
    uint italic : 1;
    uint serif : 1;
    uint mono : 1;
    uint : 3;
    uint prop : 1;
    uint8_t line_height;
    uint8_t data_height;
    uint8_t block_count;
    uint32_t glyph_count;
    uint8_t char_spacing;
    uint8_t line_distance;
    struct __gint_font_block *blocks;
    uint32_t *data;
    union {
        struct { uint16_t width, storage_size; };
        struct {
            uint16_t *glyph_index; /* the word at which every eighth glyph starts */
            uint8_t *glyph_width;
        };
    };
} font_t;

/* Gives the previous font. Null selects the default one. */
font_t const *dfont(font_t const *font);
font_t const *dfont_default(void);
int dfont_glyph_index(font_t const *font, uint32_t code_point);
int dfont_glyph_offset(font_t const *font, uint glyph);
uint32_t dtext_utf8_next(uint8_t const **text);

/* A null font is the current one. A negative size is no limit. */
void dsize(char const *text, font_t const *font, int *width, int *height);
void dnsize(char const *text, int size, font_t const *font, int *width, int *height);
char const *drsize(char const *text, font_t const *font, int limit, int *width);

enum { DTEXT_LEFT = 0, DTEXT_CENTER, DTEXT_RIGHT, DTEXT_TOP = 0, DTEXT_MIDDLE, DTEXT_BOTTOM };

void dtext(int x, int y, int fg, char const *text);
void dtext_opt(int x, int y, int fg, int bg, int halign, int valign, char const *text, int size);
void dprint(int x, int y, int fg, char const *format, ...);
void dprint_opt(int x, int y, int fg, int bg, int halign, int valign, char const *format, ...);

/* The size may be left out. */
#define dtext_opt(...) __GINT_DTEXT_OPT(__VA_ARGS__, -1, 0)
#define __GINT_DTEXT_OPT(x, y, fg, bg, halign, valign, text, size, ...) \
    (dtext_opt)(x, y, fg, bg, halign, valign, text, size)

enum { DIMAGE_NONE, DIMAGE_NOCLIP };

void dimage(int x, int y, bopti_image_t const *image);
void dsubimage(int x, int y, bopti_image_t const *image, int left, int top, int width, int height, int flags);

__END_DECLS

#endif
