/* The three-pin serial port, with nothing at its other end. */
#ifndef GINT_SERIAL
#define GINT_SERIAL

#include <gint/defs/call.h>

__BEGIN_DECLS

typedef enum { SERIAL_PARITY_NONE, SERIAL_PARITY_EVEN, SERIAL_PARITY_ODD } GPACKEDENUM serial_parity_t;

typedef struct {
    int baudrate;
    serial_parity_t parity;
    uint8_t data_width, stop_bits;
} serial_config_t;

int serial_open(serial_config_t const *config);
bool serial_is_open(void);
void serial_write_sync(void const *data, size_t size);
void serial_write_async(void const *data, size_t size, gint_call_t callback);
void serial_read_sync(void const *data, size_t size);
void serial_read_async(void const *data, size_t size, gint_call_t callback);
void serial_wait(void);
void serial_close(void);

__END_DECLS

#endif
