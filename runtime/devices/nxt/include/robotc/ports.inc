/* I2C calls, which take any object as their buffer. */
#pragma once

inline void sendI2CMsg(tSensors port, const void &message, long replySize) { __nxt_send_i2c(port, &message, replySize); }
inline void readI2CReply(tSensors port, void &reply, long size) { __nxt_read_i2c(port, &reply, size); }
