#include <addin/gint.h>
#include <addin/libc.h>
#include <gint/clock.h>
#include <gint/gint.h>
#include <gint/hardware.h>
#include <stdlib.h>

int main(int is_application, int option);

uint32_t gint[HW_KEYS];

static gint_call_t quit_handler;
static int onchip_mode;
static void *onchip_buffer;

/* Stands in for the machine code with which an add-in enters the operating system. */
static int os_call(int a, int b, int c, int d) { return __gint_os_call(a, b, c, d); }

void __start(void)
{
    __gint_attach_system(gint, os_call);
    __gint_start_clocks();
    __gint_start_display();
    __gint_start_keyboard();
    __run_constructors();
    exit(main(1, 0));
}

int gint_world_switch(gint_call_t call)
{
    __gint_set_os_world(true);
    int result = call.function ? gint_call(call) : 0;
    __gint_set_os_world(false);
    return result;
}

/* Nothing runs in the background here. */
void gint_world_sync(void) {}

void gint_osmenu_native(void)
{
    int state;
    while ((state = __gint_wait_in_menu()) == __GINT_MENU_OPEN) {}
    if (state == __GINT_MENU_RESUMED) return;
    gint_call(quit_handler);
    __gint_leave();
}

void gint_osmenu(void) { gint_world_switch(GINT_CALL(gint_osmenu_native)); }

void gint_poweroff(bool show_logo) { gint_osmenu(); }

/* A run ends when main() returns, so the add-in is never chosen again. */
void gint_setrestart(int restart) {}

void gint_set_quit_handler(gint_call_t call, bool run_in_os_world) { quit_handler = call; }

void gint_set_onchip_save_mode(int mode, void *buffer)
{
    onchip_mode = mode;
    onchip_buffer = buffer;
}

int gint_get_onchip_save_mode(void **buffer)
{
    if (buffer) *buffer = onchip_buffer;
    return onchip_mode;
}
