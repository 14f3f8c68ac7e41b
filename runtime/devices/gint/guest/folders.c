/* gint's own listing of a folder. It has no public header, but add-ins declare it themselves. */
#include <dirent.h>
#include <stdlib.h>

struct listing {
    int count;
    struct dirent **entries;
    off_t position;
};

int fugue_dir_close(struct listing *listing)
{
    if (!listing) return 0;
    while (listing->count > 0) free(listing->entries[--listing->count]);
    free(listing->entries);
    free(listing);
    return 0;
}

static int append(struct listing *listing, struct dirent const *entry)
{
    struct dirent **entries = realloc(listing->entries, (listing->count + 1) * sizeof *entries);
    if (!entries) return 0;
    listing->entries = entries;
    if (!(entries[listing->count] = malloc(sizeof *entry))) return 0;
    *entries[listing->count++] = *entry;
    return 1;
}

/* A folder that does not exist gives an empty listing, and a full heap gives none. */
struct listing *fugue_dir_explore(char const *path)
{
    struct listing *listing = calloc(1, sizeof *listing);
    DIR *folder = listing ? opendir(path) : NULL;
    if (!folder) return listing;
    struct dirent *entry;
    while ((entry = readdir(folder)) && append(listing, entry)) {}
    closedir(folder);
    if (!entry) return listing;
    fugue_dir_close(listing);
    return NULL;
}
