import { expect, test } from "vitest";
import { checkNxt, runNxt } from "./support.ts";

const outside = `long count; bool done;
task ticker() { while (true) { count++; wait1Msec(10); } }
task spinner() { while (true) count++; }
task finisher() { wait10Msec(5); done = true; }`;

test("waits and timers keep device time", () => {
  checkNxt(`wait1Msec(250); EQUAL(nSysTime, 250); EQUAL(nPgmTime, 250);
    ClearTimer(T2); wait10Msec(12); sleep(30);
    EQUAL(time1[T1], 400); EQUAL(time1[T2], 150); EQUAL(time10[T2], 15); EQUAL(time100[T2], 1);
    time1[T1] = 7; EQUAL(time1[T1], 7);
    clearTimer(T1); while (time1[T1] < 20) {} EQUAL(nSysTime, 420);`);
});

test("a task runs while main waits, until it is stopped", () => {
  checkNxt(
    `StartTask(ticker); wait1Msec(95); EQUAL(count, 10);
    EQUAL(getTaskState(ticker), taskStateWaitingForTimer);
    suspendTask(ticker); wait1Msec(50); EQUAL(count, 10);
    resumeTask(ticker); wait1Msec(5); EQUAL(count, 11);
    StopTask(ticker); wait1Msec(50); EQUAL(count, 11);
    EQUAL(getTaskState(ticker), taskStateStopped);
    startTask(ticker); EndTimeSlice(); EQUAL(count, 12);`,
    { outside },
  );
});

test.each(["interpreter", "compiled"] as const)("busy tasks take turns and see each other's writes: %s", (engine) => {
  checkNxt(
    "StartTask(spinner); StartTask(finisher); while (!done) {} BETWEEN(nSysTime, 50, 55); EQUAL(count > 1000, true);",
    {
      outside,
      engine,
    },
  );
});

test("a lower priority runs only while the higher ones wait", () => {
  checkNxt(
    `StartTask(spinner, kLowPriority); EQUAL(getTaskPriority(spinner), 0); EQUAL(nSchedulePriority, 7);
    while (nSysTime < 10) {} EQUAL(count, 0);
    wait1Msec(1); EQUAL(count > 0, true); EQUAL(nSysTime, 11);`,
    { outside },
  );
});

test("hogCPU keeps the others out", () => {
  checkNxt(
    `hogCPU(); StartTask(spinner, kHighPriority); while (nSysTime < 10) {} EQUAL(count, 0);
    setTaskPriority(spinner, kDefaultTaskPriority); releaseCPU(); while (nSysTime < 20) {} EQUAL(count > 0, true);`,
    { outside },
  );
});

test("a semaphore makes a task wait for its owner", () => {
  checkNxt(
    `SemaphoreInitialize(lock); StartTask(owner); wait1Msec(1);
    SemaphoreLock(lock, 5); EQUAL(bDoesTaskOwnSemaphore(lock), false);
    SemaphoreLock(lock); EQUAL(bDoesTaskOwnSemaphore(lock), true); BETWEEN(nSysTime, 30, 32);`,
    { outside: "TSemaphore lock; task owner() { SemaphoreLock(lock); wait1Msec(30); SemaphoreUnlock(lock); }" },
  );
});

test("any task can end the program", () => {
  const { report } = runNxt("StartTask(ender); wait1Msec(5000);", {
    outside: "task ender() { wait1Msec(20); StopAllTasks(); }",
  });
  expect(Math.floor(report.deviceMicros / 1000)).toBe(20);
});

test("#pragma autoStartTasks starts every task, before main", () => {
  checkNxt("EQUAL(done, true); EQUAL(nCurrentTask, 0);", {
    outside: "#pragma autoStartTasks\nbool done; task finisher() { done = true; }",
  });
});

test("a fault names the task that it is in", () => {
  const { report } = runNxt("StartTask(deep); wait1Msec(100);", {
    outside: "long fall(long depth) { return depth + fall(depth + 1) * depth; }\ntask deep() { fall(1); }",
    end: "fault",
  });
  expect(report.fault?.kind).toBe("stack overflow");
  expect(report.fault?.backtrace.at(-1)).toMatchObject({ function: "deep" });
});
