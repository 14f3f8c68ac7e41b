/* Short strings and the C library: counting words in a hash table, and edit distances between them. */
#include <stdio.h>
#include <string.h>

#define SLOTS 8192
#define LONGEST 12

static struct entry { char word[LONGEST]; int count; } table[SLOTS];
static unsigned seed = 3;

static unsigned next_random(void) { return (seed = seed * 1103515245u + 12345u) >> 16; }

static void invent(char *word)
{
    static const char *const syllables[] = { "a", "ka", "lo", "mi", "nor", "pu", "sen", "ti" };
    word[0] = 0;
    for (int count = 1 + next_random() % 3; count > 0; count--) strcpy(word + strlen(word), syllables[next_random() % 8]);
}

static struct entry *find(const char *word)
{
    unsigned hash = 0;
    for (const char *letter = word; *letter; letter++) hash = hash * 33 + *letter;
    while (table[hash % SLOTS].count && strcmp(table[hash % SLOTS].word, word) != 0) hash++;
    return &table[hash % SLOTS];
}

static int distance(const char *a, const char *b)
{
    int row[LONGEST], length = strlen(b);
    for (int j = 0; j <= length; j++) row[j] = j;
    for (; *a; a++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int best = diagonal + (*a != b[j - 1]);
            diagonal = row[j];
            if (row[j] + 1 < best) best = row[j] + 1;
            if (row[j - 1] + 1 < best) best = row[j - 1] + 1;
            row[j] = best;
        }
    }
    return row[length];
}

int main(void)
{
    char word[LONGEST], previous[LONGEST] = "";
    unsigned sum = 0;
    for (int i = 0; i < 1000000; i++) {
        invent(word);
        struct entry *entry = find(word);
        if (entry->count++ == 0) strcpy(entry->word, word);
        sum = sum * 3 + entry->count + distance(word, previous);
        memcpy(previous, word, sizeof word);
    }
    printf("%u\n", sum);
    return 0;
}
