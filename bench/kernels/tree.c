/* Pointer chasing: searches in a binary tree, and a linked list that is reversed again and again. */
#include <stdio.h>

#define NODES 4000

static struct node { unsigned key; struct node *left, *right, *next; } pool[NODES];
static unsigned seed = 11;

static unsigned next_key(void) { return (seed = seed * 22695477u + 1) >> 14; }

static struct node **link_for(struct node **link, unsigned key)
{
    while (*link && (*link)->key != key) link = key < (*link)->key ? &(*link)->left : &(*link)->right;
    return link;
}

static struct node *thread(struct node *node, struct node *rest)
{
    for (; node; node = node->left) {
        node->next = thread(node->right, rest);
        rest = node;
    }
    return rest;
}

static struct node *reverse(struct node *list)
{
    struct node *reversed = 0;
    while (list) {
        struct node *next = list->next;
        list->next = reversed;
        reversed = list;
        list = next;
    }
    return reversed;
}

int main(void)
{
    struct node *root = 0;
    unsigned sum = 0;
    for (int i = 0; i < NODES; i++) {
        struct node **link = link_for(&root, pool[i].key = next_key());
        if (!*link) *link = &pool[i];
    }
    struct node *list = thread(root, 0);
    for (int round = 0; round < 2000; round++) {
        for (int i = 0; i < 600; i++) sum += *link_for(&root, next_key()) != 0;
        list = reverse(list);
        sum = sum * 7 + list->next->key;
    }
    printf("%u\n", sum);
    return 0;
}
