/* Heap and string work: builds a text, splits it into records, indexes them in a hash table, and joins them again. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct buffer { char *text; size_t length, capacity; };
struct entry { struct entry *next; char *key; struct buffer places; int count; };
struct table { struct entry **buckets; size_t size, count; };

static unsigned seed = 5;

static unsigned below(unsigned limit) { return ((seed = seed * 1664525u + 1013904223u) >> 10) % limit; }

static void *checked(void *block)
{
    if (!block) exit(1);
    return block;
}

static void append(struct buffer *buffer, const char *text)
{
    size_t length = strlen(text);
    if (buffer->length + length >= buffer->capacity) {
        buffer->capacity = 2 * buffer->capacity + length + 8;
        buffer->text = checked(realloc(buffer->text, buffer->capacity));
    }
    memcpy(buffer->text + buffer->length, text, length + 1);
    buffer->length += length;
}

static char *substring(const char *start, size_t length)
{
    char *copy = checked(malloc(length + 1));
    memcpy(copy, start, length);
    copy[length] = '\0';
    return copy;
}

static unsigned hash(const char *text)
{
    unsigned sum = 2166136261u;
    while (*text) sum = (sum ^ (unsigned char)*text++) * 16777619u;
    return sum;
}

static void grow(struct table *table)
{
    size_t size = table->size ? 2 * table->size : 8;
    struct entry **buckets = checked(calloc(size, sizeof *buckets));
    for (size_t i = 0; i < table->size; i++)
        for (struct entry *entry = table->buckets[i], *next; entry; entry = next) {
            struct entry **bucket = &buckets[hash(entry->key) & (size - 1)];
            next = entry->next;
            entry->next = *bucket;
            *bucket = entry;
        }
    free(table->buckets);
    table->buckets = buckets;
    table->size = size;
}

/* Takes the key over. */
static struct entry *intern(struct table *table, char *key)
{
    if (table->count == table->size) grow(table);
    struct entry **link = &table->buckets[hash(key) & (table->size - 1)];
    while (*link && strcmp((*link)->key, key) != 0) link = &(*link)->next;
    if (*link) free(key);
    else {
        *link = checked(calloc(1, sizeof **link));
        (*link)->key = key;
        table->count++;
    }
    return *link;
}

static char *write_records(int count)
{
    static const char *const syllables[] = {"an", "bel", "cor", "du", "esh", "fi", "gol", "hu", "im"};
    struct buffer out = {0};
    char number[16];
    while (count--) {
        for (unsigned left = 1 + below(3); left > 0; left--) append(&out, syllables[below(9)]);
        snprintf(number, sizeof number, "=%u\n", below(5000));
        append(&out, number);
    }
    return out.text;
}

static void read_records(struct table *table, const char *text)
{
    for (const char *end; (end = strchr(text, '\n')); text = end + 1) {
        const char *equals = memchr(text, '=', end - text);
        struct entry *entry = intern(table, substring(text, equals - text));
        char *number = substring(equals + 1, end - equals - 1);
        entry->count += atoi(number);
        append(&entry->places, entry->places.length ? "," : ":");
        append(&entry->places, number);
        free(number);
    }
}

static int by_key(const void *a, const void *b)
{
    return strcmp((*(struct entry *const *)a)->key, (*(struct entry *const *)b)->key);
}

/* Empties the table. */
static char *write_index(struct table *table)
{
    struct entry **sorted = checked(malloc(table->count * sizeof *sorted)), **last = sorted;
    struct buffer out = {0};
    for (size_t i = 0; i < table->size; i++)
        for (struct entry *entry = table->buckets[i]; entry; entry = entry->next) *last++ = entry;
    qsort(sorted, table->count, sizeof *sorted, by_key);
    for (struct entry **at = sorted; at < last; at++) {
        struct entry *entry = *at;
        if (strstr(entry->key, "go") || entry->count % 3 == 0) entry->key[0] -= 'a' - 'A';
        append(&out, entry->key);
        append(&out, entry->places.text);
        append(&out, "\n");
        free(entry->places.text);
        free(entry->key);
        free(entry);
    }
    free(sorted);
    free(table->buckets);
    return out.text;
}

int main(void)
{
    unsigned sum = 0;
    for (int round = 0; round < 200; round++) {
        struct table table = {0};
        char *records = write_records(1500);
        read_records(&table, records);
        char *index = write_index(&table);
        sum = sum * 31 + hash(index);
        free(records);
        free(index);
    }
    printf("%u\n", sum);
    return 0;
}
