/* C17 6.2.5, 6.3.2.3 and 6.5: pointers, and the objects that they may share. */
#include <stddef.h>
#include "language.h"

struct node { int value; struct node *next; };

static int grid[3][4] = { { 0 }, { 1, 2, 3, 4 }, { 5 } };
static int *inside = &grid[1][2] + 1;
static int global, *escaped;

static void swap(int *a, int *b) { int kept = *a; *a = *b; *b = kept; }
static int last_store(int *a, int *b) { *a = 1; *b = 2; return *a; }
static int through_bytes(int *whole, char *bytes) { *whole = 0; bytes[3] = 5; return *whole; }
static void bump_escaped(void) { ++*escaped; }
static int own_address(int value) { int *pointer = &value; *pointer += 1; return value; }

static void insert(struct node **link, struct node *node)
{
    while (*link && (*link)->value < node->value) link = &(*link)->next;
    node->next = *link;
    *link = node;
}

int main(void)
{
    EQUAL(*inside, 4);
    EQUAL(inside - grid[1], 3);
    CHECK(inside > grid[1] && !(inside == 0));
    EQUAL(*inside--, 4);
    EQUAL(*(inside -= 2), 1);

    int *null = OPAQUE(0) ? inside : NULL;
    CHECK(null == 0 && null == '\0' && null == 0LL && null == (void *)0 && !null);
    CHECK((char *)null == NULL);

    int a = 1, b = 2, *pointer = &a, **twice = &pointer, ***thrice = &twice;
    swap(&a, &b);
    EQUAL(a * 10 + b, 21);
    **thrice = &b;
    ***thrice = 7;
    EQUAL(a * 10 + b, 27);
    EQUAL(own_address(4), 5);

    /* A value may not be remembered across a store that could reach it. */
    EQUAL(last_store(&a, &b), 1);
    EQUAL(last_store(&a, OPAQUE(&a)), 2);
    EQUAL(through_bytes(&a, OPAQUE((char *)&a)), 5);
    escaped = &a;
    a = 10;
    bump_escaped();
    EQUAL(a, 11);
    pointer = OPAQUE(&global);
    for (global = 0, b = 0; global < 6; global++) ++*pointer, b++;
    EQUAL(b, 3);

    /* An overlapping copy goes in the order written. */
    char text[] = "ab......", *from = text, *to = OPAQUE(text + 2);
    for (int left = 6; left > 0; left--) *to++ = *from++;
    TEXT(text, "abababab");
    while (to != text) *--to -= 32;
    TEXT(text, "ABABABAB");

    struct node nodes[] = { { 3 }, { 1 }, { 2 } }, *head = NULL;
    for (struct node *node = nodes; node < nodes + 3; node++) insert(&head, node);
    EQUAL(head->value * 100 + head->next->value * 10 + head->next->next->value, 123);
    CHECK(!head->next->next->next);
}
