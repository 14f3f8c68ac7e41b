#ifndef GINT_FS
#define GINT_FS

#include <gint/defs/types.h>

__BEGIN_DECLS

#define FS_FD_MAX 16

/* Both give a new string from malloc(): the path without "." and "..", or that path in the form BFile takes. */
char *fs_path_normalize(char const *path);
uint16_t *fs_path_normalize_fc(char const *path);

__END_DECLS

#endif
