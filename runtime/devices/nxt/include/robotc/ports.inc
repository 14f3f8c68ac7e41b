/* The calls on the ports that take any object as their buffer. */
#pragma once

inline short nxtWriteRawHS(const void &bytes, short size, short address = -1) { return __nxt_write_link(&bytes, size); }
inline short nxtReadRawHS(void &bytes, short size) { return __nxt_read_link(&bytes, size); }

/* No I2C device is modelled, so each message fails as it does on an empty port. */
inline void sendI2CMsg(tSensors port, const void &message, long replySize)
{
    nI2CStatus[port] = ERR_COMM_BUS_ERR;
    __nxt_warn_of_i2c(port);
}

inline void readI2CReply(tSensors port, void &reply, long size)
{
    __fill(&reply, 0, size);
    __nxt_warn_of_i2c(port);
}
