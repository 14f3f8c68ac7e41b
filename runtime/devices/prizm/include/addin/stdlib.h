/* What libfxcg's <stdlib.h> has beyond the standard. */
#pragma once

#ifdef __cplusplus
extern "C" {
#endif

int sys_rand(void);
void sys_srand(unsigned seed);
/* Unlike atoi, it passes over anything before the number. */
int sys_atoi(const char *text);

#ifdef __cplusplus
}
#endif
