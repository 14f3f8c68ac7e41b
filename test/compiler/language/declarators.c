/* C17 6.7.2, 6.7.6 and 6.7.7: type specifiers, declarators and type names. */
#include "language.h"

static int row[3] = { 1, 2, 3 };

static int twice(int value) { return 2 * value; }
static int (parenthesised)(int (value)) { return value + 1; }
static int (*pointer_to_row(void))[3] { return &row; }
static int (*returns_function(int unused))(int) { return twice; }
static int (*(*returns_table(void))[2])(int)
{
    static int (*table[2])(int) = { twice, parenthesised };
    return &table;
}

/* A parameter that is an array or a function is a pointer. */
static int adjusted(int (int), int [], int (*)[3], int [][3]);
static int adjusted(int (*call)(int), int *list, int rows[7][3], int (*more)[3]) { return call(*list) + rows[0][1] + (*more)[2]; }

int main(void)
{
    /* Specifiers come in any order. */
    HAS_TYPE((signed)0, int);
    HAS_TYPE((unsigned int)0, unsigned);
    HAS_TYPE((int short signed)0, short);
    HAS_TYPE((char unsigned)0, unsigned char);
    HAS_TYPE((long int long)0, long long);
    HAS_TYPE((long unsigned const long int)0, unsigned long long);
    HAS_TYPE((double long)0, long double);

    int plain = 1, *pointer = &plain, list[2] = { 4, 5 }, *pointers[2] = { list, pointer }, (*to_list)[2] = &list;
    int ((nested)) = 6, *(*(twice_removed)) = &pointer, declared_here(void);
    HAS_TYPE(&plain, int *);
    HAS_TYPE(&pointers, int *(*)[2]);
    HAS_TYPE(to_list, int (*)[2]);
    HAS_TYPE(declared_here, int (*)(void));
    EQUAL(*pointers[1] + (*to_list)[1] + nested + **twice_removed, 13);
    EQUAL(declared_here(), 9);

    EQUAL(parenthesised(1), 2);
    EQUAL((*pointer_to_row())[2], 3);
    EQUAL(returns_function(0)(21), 42);
    EQUAL((*returns_table())[1](5), 6);
    EQUAL(adjusted(twice, list, &row, &row), 13);
    HAS_TYPE(returns_table, int (*(*(*)(void))[2])(int));

    EQUAL(sizeof(char *[5]), 20);
    EQUAL(sizeof(char (*)[5]), 4);
    EQUAL(sizeof(char (*[2])[5]), 8);
    EQUAL(sizeof(char ([2])[5]), 10);
    EQUAL(sizeof(char (*[3])(void)), 12);
    EQUAL(sizeof *(char *(*)[2][3])0, 24);
    EQUAL(sizeof ***(char (*(*)[2])[7])0, 7);

    char *const *volatile qualified = 0;
    HAS_TYPE(&qualified, char *const *volatile *);
}

int declared_here(void) { return 9; }
