/* A pixel-art pad. The work in hand lives in main memory, and finished pictures are files in storage memory. */
#pragma once

#define SIDE 16
#define COLORS 8
#define GALLERY_SIZE 8
#define NAME_SIZE 20

/* An index of the palette for each pixel. */
typedef struct {
    unsigned char pixels[SIDE][SIDE];
} Picture;

typedef struct {
    Picture picture;
    unsigned char x, y, color;
} Draft;

typedef struct {
    Picture pictures[GALLERY_SIZE];
    char names[GALLERY_SIZE][NAME_SIZE];
    /* `chosen` is the picture that was last opened, or -1. */
    int count, chosen;
} Gallery;

/* Each gives 1 if it worked. */
int load_draft(Draft *draft);
int store_draft(Draft *draft);
int add_to_gallery(Gallery *gallery, const Picture *picture);
int discard_chosen(Gallery *gallery);
void load_gallery(Gallery *gallery);

void draw_screen(const Draft *draft, const Gallery *gallery, const char *message);
