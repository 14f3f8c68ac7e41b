/* The ways into assembly. Arguments travel in AX, BX, CX and DX, and a result in BX:AX. */
#include <stdrom.h>

void _pv_run_assembly(const char __far *text, const char __far *label, union REGS *registers);

static unsigned long run(const char __far *text, const char __far *label, unsigned long bx_ax, unsigned long dx_cx)
{
    union REGS registers = { { bx_ax, bx_ax >> 16, dx_cx, dx_cx >> 16 } };
    _pv_run_assembly(text, label, &registers);
    return (unsigned long)registers.x.bx << 16 | registers.x.ax;
}

/* The compiler calls this for _asm_name("text", ...). */
unsigned long __inline_assembly(const char __far *text, unsigned long bx_ax, unsigned long dx_cx)
{
    return run(text, NULL, bx_ax, dx_cx);
}

/* The C that is made from an .a86 file calls this, with its arguments as the linker packed them. */
unsigned long __assembly_routine(const char __far *text, const char __far *label, va_list arguments)
{
    unsigned long bx_ax = va_arg(arguments, unsigned long);
    return run(text, label, bx_ax, va_arg(arguments, unsigned long));
}
