/* The parts of USB and the serial port that keep state or wait. Nothing is ever connected to either. */
#include <addin/gint.h>
#include <gint/serial.h>
#include <gint/usb-ff-bulk.h>
#include <string.h>

usb_interface_t const usb_ff_bulk = { 0 };

static bool is_serial_open;

int usb_open(usb_interface_t const **interfaces, gint_call_t on_open)
{
    return interfaces && interfaces[0] ? 0 : USB_OPEN_NO_INTERFACE;
}

void usb_open_wait(void)
{
    for (;;) __gint_wait_for_cable("usb_open_wait");
}

bool usb_is_open(void) { return false; }
bool usb_is_open_interface(usb_interface_t const *interface) { return false; }
void usb_close(void) {}

bool usb_fxlink_handle_messages(usb_fxlink_header_t *header) { return false; }
void usb_fxlink_drop_transaction(void) {}
void usb_fxlink_set_notifier(void (*notifier)(void)) {}

bool usb_fxlink_fill_header(usb_fxlink_header_t *header, char const *application, char const *type, uint32_t size)
{
    if (strlen(application) > sizeof header->application || strlen(type) > sizeof header->type) return false;
    *header = (usb_fxlink_header_t){ .version = htole32(0x100), .size = htole32(size), .transfer_size = htole32(2048) };
    strncpy(header->application, application, sizeof header->application);
    strncpy(header->type, type, sizeof header->type);
    return true;
}

int serial_open(serial_config_t const *config)
{
    is_serial_open = true;
    return 0;
}

bool serial_is_open(void) { return is_serial_open; }
void serial_close(void) { is_serial_open = false; }
void serial_wait(void) {}

void serial_write_async(void const *data, size_t size, gint_call_t callback)
{
    serial_write_sync(data, size);
    gint_call(callback);
}

void serial_read_sync(void const *data, size_t size)
{
    while (size > 0) __gint_wait_for_cable("serial_read_sync");
}

/* The operating system's serial calls, which add-ins declare for themselves. What is sent leaves at once. */
enum { OS_DONE, OS_NO_DATA, OS_NOT_OPEN = 3, OS_BUFFER_SIZE = 256 };

static int if_open(int result) { return is_serial_open ? result : OS_NOT_OPEN; }

int __Serial_Open(unsigned char const *mode) { return serial_open(NULL); }
int __Serial_IsOpen(void) { return if_open(1); }
int __Serial_GetRxBufferSize(void) { return 0; }
int __Serial_GetTxBufferFreeCapacity(void) { return OS_BUFFER_SIZE; }
int __Serial_ClearReceiveBuffer(void) { return if_open(OS_DONE); }
int __Serial_ClearTransmitBuffer(void) { return if_open(OS_DONE); }
int __Serial_ReadByte(unsigned char *byte) { return if_open(OS_NO_DATA); }

int __Serial_Close(int mode)
{
    serial_close();
    return OS_DONE;
}

int __Serial_ReadBytes(unsigned char *bytes, int most, short *count)
{
    *count = 0;
    return if_open(OS_NO_DATA);
}

int __Serial_WriteBytes(unsigned char const *bytes, int count)
{
    if (is_serial_open) serial_write_sync(bytes, count);
    return if_open(OS_DONE);
}

int __Serial_WriteByte(unsigned char byte) { return __Serial_WriteBytes(&byte, 1); }
