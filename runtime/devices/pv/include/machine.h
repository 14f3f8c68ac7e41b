/* No port is modelled, so reading or writing one faults by name. */
#pragma once

#define inp(port) __port_read_byte(port)
#define inpw(port) __port_read_word(port)
#define outp(port, value) __port_write_byte(port, value)
#define outpw(port, value) __port_write_word(port, value)
char __port_read_byte(unsigned), __port_write_byte(unsigned, char);
unsigned __port_read_word(unsigned), __port_write_word(unsigned, unsigned);

/* No interrupt reaches an add-in, so there is none to hold back. */
#define di() ((void)0)
#define ei() ((void)0)
