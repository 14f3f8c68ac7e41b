int replaced(void) { return 10; }
int replaced_value = 30;
