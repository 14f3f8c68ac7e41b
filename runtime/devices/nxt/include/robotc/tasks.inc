/* Tasks, waits and semaphores, in the forms that need the dialect. */
#pragma once

inline void StartTask(__task function, short priority = kDefaultTaskPriority) { __nxt_start_task(function, priority); }
inline void StartTaskWithPriority(__task function, short priority) { __nxt_start_task(function, priority); }
inline void wait10Msec(long ticks) { wait1Msec(10 * ticks); }
inline void sleep(long milliseconds) { wait1Msec(milliseconds); }
inline void delay(long milliseconds) { wait1Msec(milliseconds); }
inline void noOp() {}
inline void ClearTimer(TTimers timer) { time1[timer] = 0; }

inline void SemaphoreInitialize(TSemaphore &semaphore)
{
    semaphore.nOwningTask = 0xFF;
    semaphore.nLockCount = 0;
}

inline short getSemaphoreTaskOwner(TSemaphore &semaphore) { return semaphore.nOwningTask; }

inline bool bDoesTaskOwnSemaphore(TSemaphore &semaphore)
{
    return semaphore.nLockCount > 0 && semaphore.nOwningTask == nCurrentTask;
}

inline void SemaphoreLock(TSemaphore &semaphore, long milliseconds = 0x7FFF)
{
    long end = nSysTime + milliseconds;
    short self = nCurrentTask;
    /* Tasks change only at calls and at the end of a loop, so nothing comes between the test and the claim. */
    while (semaphore.nLockCount > 0 && semaphore.nOwningTask != self) {
        if (nSysTime >= end) return;
        wait1Msec(1);
    }
    semaphore.nOwningTask = self;
    semaphore.nLockCount++;
}

inline void SemaphoreUnlock(TSemaphore &semaphore)
{
    if (bDoesTaskOwnSemaphore(semaphore) && --semaphore.nLockCount == 0) semaphore.nOwningTask = 0xFF;
}
