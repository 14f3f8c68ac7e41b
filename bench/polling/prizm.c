/* Busy waits as Prizm add-ins write them. LOOP names one, which lasts SECONDS or until a key is pressed. */
#include <fxcg/display.h>
#include <fxcg/rtc.h>

#define BYTE(address) (*(volatile unsigned char *)(address))
#define WORD(address) (*(volatile unsigned short *)(address))
#define LONG(address) (*(volatile unsigned *)(address))

#define KEY_MATRIX 0xA44B0000
#define R64CNT BYTE(0xA413FEC0)
#define TSTR BYTE(0xA4490004)
#define TCNT0 LONG(0xA449000C)
#define TCR0 WORD(0xA4490010)
#define SAR0 LONG(0xFE008020)
#define DAR0 LONG(0xFE008024)
#define DMATCR0 LONG(0xFE008028)
#define CHCR0 LONG(0xFE00802C)
#define DMAOR WORD(0xFE008060)

/* The timer's rate with the peripheral clock divided by 4, which is its fastest. */
#define TIMER_HERTZ 7372800u

static int is_down(int code)
{
    int row = code % 10, column = code / 10 - 1;
    return WORD(KEY_MATRIX + (row & ~1)) >> (column + 8 * (row & 1)) & 1;
}

void key_matrix(void)
{
    while (!is_down(31) && !is_down(47) && !is_down(28)) {}
}

void rtc_counter(void)
{
    for (int tick = 0; tick < 128 * SECONDS; tick++)
        for (int last = R64CNT; R64CNT == last;) {}
}

void timer_counter(void)
{
    TCR0 = 0;
    TSTR |= 1;
    for (int frame = 0; frame < 60 * SECONDS; frame++)
        for (unsigned start = TCNT0; start - TCNT0 < TIMER_HERTZ / 60;) {}
}

/* Sends the screen, which takes 10 ms. */
void dma_flag(void)
{
    for (int frame = 0; frame < 100 * SECONDS; frame++) {
        Bdisp_WriteDDRegister3_bit7(1);
        Bdisp_DefineDMARange(6, 389, 0, 215);
        Bdisp_DDRegisterSelect(0x202);
        CHCR0 = 0x00101400;
        SAR0 = (unsigned)GetVRAMAddress() & 0x1FFFFFFF;
        DAR0 = 0x14000000;
        DMATCR0 = LCD_WIDTH_PX * LCD_HEIGHT_PX * 2 / 32;
        DMAOR = 1;
        CHCR0 |= 1;
        while (!(CHCR0 & 2) && !(DMAOR & 4)) {}
    }
}

void tick_call(void)
{
    for (int start = RTC_GetTicks(); RTC_GetTicks() - start < 128 * SECONDS;) {}
}

int main(void)
{
    LOOP();
    return 0;
}
