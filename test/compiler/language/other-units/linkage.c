struct hidden { int value; } secret = { 42 };
int shared = 10, table[] = { 1, 2, 3 };
const int limit = 100;
int callback(void);

static int private = 20;
static int helper(void) { return 30 + callback(); }
static int counter(void) { static int count; return ++count; }

int other_private(void) { return private; }
int other_helper(void) { return helper(); }
int other_counter(void) { return counter(); }
int reveal(struct hidden *it) { return it->value; }
int *other_shared_address(void) { return &shared; }
int (*other_callback_address(void))(void) { return callback; }
