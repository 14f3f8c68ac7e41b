/* Messages to fxlink over USB. With no cable, they go nowhere. */
#ifndef GINT_USB_FF_BULK
#define GINT_USB_FF_BULK

#include <gint/usb.h>

__BEGIN_DECLS

extern usb_interface_t const usb_ff_bulk;

/* The numbers are little-endian. */
typedef struct usb_fxlink_header {
    uint32_t version, size, transfer_size;
    char application[16];
    char type[16];
} usb_fxlink_header_t;

typedef struct {
    uint32_t width, height;
    int pixel_format;
} usb_fxlink_image_t;

enum { USB_FXLINK_IMAGE_RGB565, USB_FXLINK_IMAGE_MONO, USB_FXLINK_IMAGE_GRAY };

int usb_ff_bulk_output(void);
int usb_ff_bulk_input(void);
bool usb_fxlink_fill_header(usb_fxlink_header_t *header, char const *application, char const *type, uint32_t size);
void usb_fxlink_text(char const *text, int size);
void usb_fxlink_screenshot(bool onscreen);
void usb_fxlink_screenshot_gray(bool onscreen);
void usb_fxlink_videocapture(bool onscreen);
void usb_fxlink_videocapture_gray(bool onscreen);
bool usb_fxlink_handle_messages(usb_fxlink_header_t *header);
void usb_fxlink_drop_transaction(void);
void usb_fxlink_set_notifier(void (*notifier)(void));

__END_DECLS

#endif
