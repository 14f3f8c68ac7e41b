#include "check.h"
#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

static int members(int (*belongs)(int))
{
    int count = 0;
    for (int character = EOF; character < 256; character++) count += belongs(character) != 0;
    return count;
}

static void copying(void)
{
    char text[12], *copy;
    CHECK(memset(text, 'x', sizeof text) == text && strncpy(text, "ab", 4) == text && !text[3] && text[4] == 'x');
    TEXT(strncat(strcat(strcpy(text, "ab"), "cd"), "efgh", 2), "abcdef");
    TEXT(memmove(text + 1, text, 7), "abcdef");
    CHECK(stpcpy(text, "abc") == text + 3 && memccpy(text, "x;y", ';', 3) == text + 2);
    TEXT(text, "x;c");
    CHECK(strlcpy(text, "abcdef", 4) == 6 && strlcat(text, "123", 5) == 6);
    TEXT(text, "abc1");
    TEXT(copy = strndup("abcdef", 2), "ab");
    free(copy);
    TEXT(copy = strdup("abc"), "abc");
    free(copy);
}

static void searching(void)
{
    const char *text = "abcabd";
    char list[] = ",a,,b;", fields[] = "a,,b", *rest = fields;
    CHECK(strlen(text) == 6 && strnlen(text, 2) == 2);
    CHECK(strcmp("a", "\xff") < 0 && memcmp("\xff", "\1", 1) > 0 && strcmp("a", "ab") < 0);
    CHECK(strncmp("abc", "abd", 2) == 0 && strncmp("a\0x", "a\0y", 3) == 0 && strncmp("b", "a", 1) > 0);
    CHECK(strcasecmp("aB", "Ab") == 0 && strncasecmp("Z", "a", 1) > 0);
    CHECK(strchr(text, 'b') == text + 1 && strchr(text, 0) == text + 6 && !strchr(text, 'z'));
    CHECK(strrchr(text, 'b') == text + 4 && !strrchr(text, 'z') && !memchr(text, 'd', 5));
    CHECK(strstr(text, "abd") == text + 3 && strstr(text, "") == text && !strstr(text, "abdx"));
    CHECK(strcasestr(text, "CA") == text + 2 && !strcasestr(text, "x"));
    CHECK(strspn(text, "ba") == 2 && strspn(text, "abcd") == 6 && strcspn(text, "dc") == 2 && !strpbrk(text, "x"));
    TEXT(strtok(list, ",;"), "a");
    TEXT(strtok(NULL, ",;"), "b");
    CHECK(!strtok(NULL, ",;") && !strtok(NULL, ",;"));
    CHECK(*strsep(&rest, ",") == 'a' && !*strsep(&rest, ",") && *strsep(&rest, ",") == 'b' && !rest);
}

int main(void)
{
    copying();
    searching();
    CHECK(members(isalpha) == 52 && members(isalnum) == 62 && members(isxdigit) == 22 && members(ispunct) == 32);
    CHECK(members(isspace) == 6 && members(iscntrl) == 33 && members(isprint) == 95 && members(isupper) == 26);
    CHECK(toupper('a') == 'A' && toupper('{') == '{' && tolower('Z') == 'z' && tolower(EOF) == EOF);
    char mixed[] = "aZ{1";
    TEXT(strupr(mixed), "AZ{1");
    TEXT(strlwr(mempcpy(mixed, "Q", 1)), "z{1");
    CHECK(ffs(0) == 0 && ffs(8) == 4);
    TEXT(strerror(ENOENT), "No such file or directory");
}
