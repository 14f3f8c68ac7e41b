/* The serial port with nothing plugged in: what is written leaves at once, and nothing arrives. */

enum { DONE = 0, NO_DATA = 1, CLOSED = 3, ALREADY_OPEN = 3, SEND_BUFFER_SIZE = 256 };

static int is_open;

static int while_open(int result)
{
    return is_open ? result : CLOSED;
}

int Serial_Open(unsigned char *mode)
{
    if (is_open) return ALREADY_OPEN;
    is_open = 1;
    return DONE;
}

int Serial_Close(int at_once)
{
    is_open = 0;
    return DONE;
}

int Serial_Read(unsigned char *buffer, int size, short *count)
{
    if (count) *count = 0;
    return while_open(NO_DATA);
}

int Serial_IsOpen(void) { return while_open(1); }
int Serial_ReadSingle(unsigned char *byte) { return while_open(NO_DATA); }
int Serial_Peek(int index, unsigned char *byte) { return while_open(NO_DATA); }
int Serial_PollRX(void) { return 0; }
int Serial_ClearRX(void) { return while_open(DONE); }
int Serial_Write(const unsigned char *buffer, int size) { return while_open(DONE); }
int Serial_WriteSingle(unsigned char byte) { return while_open(DONE); }
int Serial_WriteUnbuffered(unsigned char byte) { return while_open(DONE); }
int Serial_PollTX(void) { return SEND_BUFFER_SIZE; }
int Serial_ClearTX(void) { return DONE; }
