/* Lighthouse: four shades on a black and white screen. The arrows aim the beam, and F1 shows the shades' timing. */
#include <gint/display.h>
#include <gint/gray.h>
#include <gint/keyboard.h>

#define LAMP_X 24
#define LAMP_Y 16
#define BEAM_SPREAD 13
#define AIM_STEP 6
#define DELAY_STEP 200

extern bopti_image_t img_night, img_tower, img_boat;

/* A column at a time, since each pixel must be lightened just once. */
static void draw_beam(int aim)
{
    for (int x = LAMP_X; x < DWIDTH; x++) {
        int middle = LAMP_Y + (aim - LAMP_Y) * (x - LAMP_X) / (DWIDTH - LAMP_X);
        int spread = 1 + BEAM_SPREAD * (x - LAMP_X) / (DWIDTH - LAMP_X);
        drect(x, middle - spread, x, middle + spread, C_LIGHTEN);
        drect(x, middle - spread / 2, x, middle + spread / 2, C_LIGHTEN);
    }
}

static void draw_scene(int aim)
{
    dimage(0, 0, &img_night);
    dimage(74, 42, &img_boat);
    draw_beam(aim);
    dimage(0, DHEIGHT - img_tower.height, &img_tower);
}

static void draw_shades(uint32_t light, uint32_t dark)
{
    dclear(C_WHITE);
    for (int shade = C_WHITE; shade <= C_BLACK; shade++) drect_border(3 + 31 * shade, 3, 31 + 31 * shade, 36, shade, 1, C_BLACK);
    dprint(3, 42, C_BLACK, "Light plane %u", (uint)light);
    dprint(3, 53, C_BLACK, "Dark plane %u", (uint)dark);
}

int main(void)
{
    uint32_t light, dark;
    int aim = 34;
    bool shows_shades = false;
    dgray(DGRAY_ON);
    dgray_getdelays(&light, &dark);

    for (;;) {
        if (shows_shades) draw_shades(light, dark);
        else draw_scene(aim);
        dupdate();

        int key = getkey().key;
        int direction = (key == KEY_DOWN) - (key == KEY_UP);
        if (key == KEY_EXIT) break;
        if (key == KEY_F1) shows_shades = !shows_shades;
        else if (!shows_shades) aim += direction * AIM_STEP;
        else if (direction != 0 && (direction > 0 ? light : dark) > DELAY_STEP) {
            /* The longer that a plane is shown, the darker its pixels look. */
            light -= direction * DELAY_STEP;
            dark += direction * DELAY_STEP;
            dgray_setdelays(light, dark);
        }
    }
    dgray(DGRAY_OFF);
    return 1;
}
