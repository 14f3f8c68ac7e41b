/* Its time is taken from every kernel's, which leaves out the start of a process. */
int main(void) { return 0; }
