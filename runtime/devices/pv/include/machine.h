/* Ports and the interrupt flag, by inline assembly. A function's name as an argument skips a register. */
#pragma once

char _asm_c();
unsigned _asm_i();

#define inp(port) _asm_c("in al,dx", _asm_c, _asm_c, _asm_c, (unsigned)(port))
#define inpw(port) _asm_i("in ax,dx", _asm_c, _asm_c, _asm_c, (unsigned)(port))
#define outp(port, value) _asm_c("out dx,al", (char)(value), _asm_c, _asm_c, (unsigned)(port))
#define outpw(port, value) _asm_i("out dx,ax", (unsigned)(value), _asm_c, _asm_c, (unsigned)(port))
#define inp8 inp
#define inp8w inpw
#define outp8 outp
#define outp8w outpw
#define di() _asm_c("cli")
#define ei() _asm_c("sti")
