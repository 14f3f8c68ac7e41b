/* What LSI C-86's library has beyond the C standard. */
#include <stdrom.h>

int min(int left, int right) { return left < right ? left : right; }

int max(int left, int right) { return left > right ? left : right; }

char *ultoa(unsigned long value, char *text, int radix)
{
    char *end = text;
    do {
        int digit = value % radix;
        *end++ = digit < 10 ? '0' + digit : 'a' + digit - 10;
        value /= radix;
    } while (value != 0);
    *end = '\0';
    return strrev(text);
}

/* Only decimal numbers get a sign. */
char *ltoa(long value, char *text, int radix)
{
    if (radix != 10 || value >= 0) return ultoa(value, text, radix);
    *text = '-';
    ultoa(-(unsigned long)value, text + 1, radix);
    return text;
}

char *itoa(int value, char *text, int radix)
{
    return radix == 10 ? ltoa(value, text, radix) : ultoa((unsigned)value, text, radix);
}

char *gcvt(double value, int digits, char *text)
{
    sprintf(text, "%.*g", digits, value);
    return text;
}

char *strrev(char *text)
{
    far_strrev(text);
    return text;
}

char *strnset(char *text, char value, size_t limit) { return memset(text, value, strnlen(text, limit)); }

char *strset(char *text, char value) { return strnset(text, value, UINT_MAX); }

int stricmp(const char *left, const char *right) { return far_stricmp(left, right); }

int strnicmp(const char *left, const char *right, size_t limit) { return far_strnicmp(left, right, limit); }

void segread(struct SREGS *segments)
{
    segments->cs = 0x8000;
    segments->ds = segments->es = segments->ss = FP_SEG(segments);
}
