#include "check.h"
#include <errno.h>
#include <stdlib.h>

static void reading(void)
{
    char text[16], *line = NULL;
    size_t capacity = 0;
    int number;
    FILE *file = fopen("notes.txt", "r");
    CHECK(fscanf(file, "%d", &number) == 1 && number == 12 && ftell(file) == 2);
    TEXT(fgets(text, 4, file), " on");
    TEXT(fgets(text, sizeof text, file), "e\n");
    CHECK(fgetc(file) == 0xff && ungetc('!', file) == '!' && ftell(file) == 7);
    CHECK(fread(text, 2, 4, file) == 2 && memcmp(text, "!two", 4) == 0 && feof(file));
    CHECK(!fgets(text, sizeof text, file) && getc(file) == EOF && !ferror(file));
    CHECK(fputc('x', file) == EOF && ferror(file));
    rewind(file);
    CHECK(!feof(file) && !ferror(file) && getline(&line, &capacity, file) == 7);
    TEXT(line, "12 one\n");
    free(line);
    CHECK(fclose(file) == 0);
}

static void updating(void)
{
    char text[16] = "";
    fpos_t place;
    FILE *file = fopen("notes.txt", "a+");
    CHECK(fseek(file, 0, SEEK_SET) == 0 && fputs("+", file) >= 0 && ftell(file) == 13);
    CHECK(freopen("notes.txt", "r+b", file) == file && fseek(file, -3, SEEK_END) == 0 && fgetpos(file, &place) == 0);
    CHECK(fputc('O', file) == 'O' && fsetpos(file, &place) == 0 && fread(text, 1, sizeof text, file) == 3);
    TEXT(text, "Os+");
    SETS_ERRNO(EINVAL, fseek(file, -100, SEEK_CUR) == -1);
    fclose(file);
}

int main(void)
{
    SETS_ERRNO(ENOENT, !fopen("notes.txt", "r"));
    SETS_ERRNO(EINVAL, !fopen("notes.txt", "z"));
    FILE *file = fopen("notes.txt", "w");
    CHECK(fprintf(file, "%d one\n", 12) == 7 && putc(-1, file) == 0xff && fwrite("twos", 2, 2, file) == 2);
    CHECK(fflush(file) == 0 && fclose(file) == 0);
    SETS_ERRNO(EEXIST, !fopen("notes.txt", "wx"));
    reading();
    updating();

    fclose(fopen("old.txt", "w"));
    CHECK(rename("notes.txt", "old.txt") == 0 && (file = fopen("old.txt", "r")) != NULL && fgetc(file) == '1');
    fclose(file);
    CHECK(remove("old.txt") == 0);
    SETS_ERRNO(ENOENT, remove("notes.txt") == -1);

    file = tmpfile();
    CHECK(fputc('t', file) == 't' && fseek(file, 0, SEEK_SET) == 0 && fgetc(file) == 't' && fclose(file) == 0);
}
