/* The words that the device offers to complete. They last for one run, and our editor offers none itself. */
#include <farstr.h>
#include <libc.h>
#include <string.h>

#define CAPACITY 32
#define WORD_SIZE 32

/* Newest first. */
static char __far words[CAPACITY][WORD_SIZE];
static int next_word;

void LibKeyWordInit(void) { far_memset(words, 0, sizeof words); }

void LibKeyWordSet(byte *text)
{
    far_memmove(words[1], words[0], sizeof words - WORD_SIZE);
    far_strncpy(words[0], (char *)text, WORD_SIZE - 1);
}

/* Registers the word that ends at the cursor. */
void LibTxtKeyWordSet(TXTP *box)
{
    byte text[WORD_SIZE] = "";
    unsigned start = box->cp;
    while (start > 0 && box->cp - start < WORD_SIZE - 1 && box->txbf[start - 1] > ' ' && box->txbf[start - 1] != ITEM_TOP)
        start--;
    memcpy(text, box->txbf + start, box->cp - start);
    if (text[0] != 0) LibKeyWordSet(text);
}

bool LibKeyWordNSrch(byte *prefix, byte *found)
{
    while (next_word < CAPACITY && words[next_word][0] != '\0') {
        far_strcpy((char *)found, words[next_word++]);
        if (strncmp((char *)found, (char *)prefix, strlen((char *)prefix)) == 0) return TRUE;
    }
    found[0] = '\0';
    return FALSE;
}

bool LibKeyWordFSrch(byte *prefix, byte *found)
{
    next_word = 0;
    return LibKeyWordNSrch(prefix, found);
}
