int shared(void), declared_extern(void), declared_plain(void);

extern inline int defined_elsewhere(int value) { return value + 1; }

int other_total(void) { return shared() * 100 + declared_extern() * 10 + declared_plain(); }
int (*other_address(void))(int) { return defined_elsewhere; }
