/* Tasks, waits and timers. */
#pragma once

#include <nxt/types.h>

enum { kLowPriority = 0, kDefaultTaskPriority = 7, kHighPriority = 255, kNumbOfTasks = 20, kNumbOfTimers = 4 };

typedef enum TTimers { T1, T2, T3, T4, timer1 = T1, timer2, timer3, timer4 } TTimers;

typedef enum TTaskStates {
    taskStateUninitialized, taskStateStopped, taskStateRunning, taskStateWaitingForTimer, taskStateSuspendedWasRunning,
    taskStateSuspendedWasWaiting
} TTaskStates;

typedef struct TSemaphore {
    ubyte nOwningTask, nLockCount;
} TSemaphore;

typedef void (*__task)(void);

/* Firmware variables that must act when they are assigned to are registers. */
struct __nxt_registers {
    long time1[kNumbOfTimers], time10[kNumbOfTimers], time100[kNumbOfTimers];
    long priority;
};

#define __NXT_REGISTERS 0x00400000
#define __nxt_register(name) (((volatile struct __nxt_registers *)__NXT_REGISTERS)->name)

#define time1 __nxt_register(time1)
#define time10 __nxt_register(time10)
#define time100 __nxt_register(time100)
#define nSchedulePriority __nxt_register(priority)
#define nSysTime __nxt_milliseconds()
#define nPgmTime __nxt_milliseconds()
#define nClockMinutes (__nxt_milliseconds() / 60000)
#define nCurrentTask __nxt_current_task()

void __nxt_start_task(__task function, short priority);
void StopTask(__task function);
void StopAllTasks(void);
void suspendTask(__task function);
void resumeTask(__task function);
TTaskStates getTaskState(__task function);
short getTaskPriority(__task function);
void setTaskPriority(__task function, short priority);
void EndTimeSlice(void);
void abortTimeslice(void);
void hogCPU(void);
void releaseCPU(void);
short __nxt_current_task(void);

/* What the processor does while no task is ready. */
void __nxt_rest(void);

void wait1Msec(long milliseconds);
long __nxt_milliseconds(void);
