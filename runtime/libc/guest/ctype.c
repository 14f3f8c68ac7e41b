#include <ctype.h>

#define IN_RANGE(character, first, last) ((unsigned)(character) - (first) <= (unsigned)((last) - (first)))
#define CASE_BIT 0x20

int isalnum(int character) { return isalpha(character) || isdigit(character); }
int isalpha(int character) { return IN_RANGE(character | CASE_BIT, 'a', 'z'); }
int isascii(int character) { return IN_RANGE(character, 0, 0x7f); }
int isblank(int character) { return character == ' ' || character == '\t'; }
int iscntrl(int character) { return IN_RANGE(character, 0, 0x1f) || character == 0x7f; }
int isdigit(int character) { return IN_RANGE(character, '0', '9'); }
int isgraph(int character) { return IN_RANGE(character, '!', '~'); }
int islower(int character) { return IN_RANGE(character, 'a', 'z'); }
int isprint(int character) { return IN_RANGE(character, ' ', '~'); }
int ispunct(int character) { return isgraph(character) && !isalnum(character); }
int isspace(int character) { return character == ' ' || IN_RANGE(character, '\t', '\r'); }
int isupper(int character) { return IN_RANGE(character, 'A', 'Z'); }
int isxdigit(int character) { return isdigit(character) || IN_RANGE(character | CASE_BIT, 'a', 'f'); }
int toascii(int character) { return character & 0x7f; }
int tolower(int character) { return isupper(character) ? character | CASE_BIT : character; }
int toupper(int character) { return islower(character) ? character & ~CASE_BIT : character; }
