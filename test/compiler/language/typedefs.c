/* C17 6.7.8: type definitions, and telling a typedef name from any other. */
#include "language.h"

typedef int number;
typedef int number;
typedef char letter, *text, word[4], (*reader)(text);
unsigned typedef short late;
typedef int operation(int, int);
typedef struct node node;
struct node { node *next; number number; };
typedef int unsized[];

static operation add;
static int add(int a, int b) { return a + b; }
static letter first_of(text from) { return *from; }
static int shadowing(number number) { return number * 2; }
static number after_shadowing = 3;
static int identity(int value) { return value; }

/* The parentheses hold a parameter list, since a typedef name is in them. */
static int takes_function(int (number));
static int takes_function(int (*call)(int)) { return call(5); }

int main(void)
{
    HAS_TYPE((number)0, int);
    HAS_TYPE((late)0, unsigned short);
    text one = "ab", two = one + 1;
    word words[2] = { "abc", "def" };
    reader read = first_of;
    operation *chosen = add;
    EQUAL(sizeof words, 8);
    EQUAL(read(two) + read(words[1]), 'b' + 'd');
    EQUAL(chosen(2, 3), 5);
    EQUAL(takes_function(identity), 5);
    EQUAL(shadowing(4) + after_shadowing, 11);

    unsized shorter = { 1 }, longer = { 1, 2, 3 };
    EQUAL(sizeof shorter + sizeof longer, 16);

    node last = { 0, 2 }, head = { .next = &last, .number = 1 };
    EQUAL(head.next->number, 2);

    /* The same tokens are a declaration or an expression, by what the name means there. */
    int value = 3;
    { number *value = 0; HAS_TYPE(value, int *); }
    { number (value) = 8; EQUAL(value, 8); }
    EQUAL((number) - 1, -1);
    { int number = 5; EQUAL((number) - 1, 4); EQUAL((number) * value, 15); }
    { enum { number = 3 }; EQUAL(number * 2, 6); }
    { int (*number)(int) = identity; number (value++); EQUAL(value, 4); }
    { unsigned number = 1; EQUAL(-number, 4294967295); }
    { const number letter = 300; EQUAL(letter, 300); }
    { letter letter = sizeof(letter), other = letter + 1; EQUAL(other, 2); }
    { typedef char number; EQUAL(sizeof(number), 1); }
    for (number number = 1; number < 2; number++) EQUAL(sizeof(number) + number, 5);
    number after = 1;
    EQUAL(after, 1);

    struct { unsigned number : 4; number : 4; number letter : 4; } fields = { 9, -1 };
    EQUAL(fields.number + fields.letter, 8);

    goto number;
    after = 0;
number:
    EQUAL(after, 1);
}
