// Never run: types.test.ts has tsc check it. Each mistake follows a line that is like it and right, so that it is
// refused for the reason given.

import type { Board } from "../../../runtime/board.ts";
import { defineDevice } from "../../../runtime/device.ts";
import { CONSOLE } from "../../../runtime/devices/console/device.ts";
import type { Task, Tasks } from "../../../runtime/devices/pv/task.ts";
import { join, override, renamed, type Syscalls, wrapEach } from "../../../runtime/handlers.ts";
import type { CommonHeaders, GintFxHeaders, GintHeaders, PvHeaders } from "../../../runtime/headers.generated.ts";
import { libcCalls } from "../../../runtime/libc/calls.ts";

type Common = Syscalls<CommonHeaders>;

declare const board: Board<PvHeaders>;
declare const common: Board<CommonHeaders>;
declare const plain: Board;
declare const task: Task;
declare const text: string;
declare const side: "UP" | "DOWN";

const free = (_address: number): void => {};
const malloc = (size: number): number => size;

// Handlers
({ free, malloc }) satisfies Common;
// @ts-expect-error no header declares it
({ free, maloc: malloc }) satisfies Common;
// @ts-expect-error guest code defines it
({ free, strlen: malloc }) satisfies Common;
({ dpixel(): void {} }) satisfies Syscalls<GintFxHeaders>;
// @ts-expect-error only one device of the family has it
({ dpixel(): void {} }) satisfies Syscalls<GintHeaders>;
({ __wait_until: (micros: bigint) => micros > 0 }) satisfies Common;
// @ts-expect-error a 64-bit parameter is a bigint
({ __wait_until: (micros: number) => micros > 0 }) satisfies Common;
// @ts-expect-error a 32-bit parameter is a number
({ malloc: (size: bigint) => Number(size) }) satisfies Common;
// @ts-expect-error too many parameters
({ malloc: (size: number, count: number) => size * count }) satisfies Common;
({ printf: (format: number, values: number) => format + values }) satisfies Common;
// @ts-expect-error a variadic call has only one more
({ printf: (format: number, first: number, second: number) => format + first + second }) satisfies Common;
// @ts-expect-error no result
({ malloc: free }) satisfies Common;
// @ts-expect-error a result of a void function
({ free: malloc }) satisfies Common;
// @ts-expect-error a pointer is no boolean
({ malloc: () => true }) satisfies Common;
// @ts-expect-error a pointer is no bigint
({ malloc: () => 0n }) satisfies Common;
({ LibWait: (_time: number) => task }) satisfies Tasks;
// @ts-expect-error it does not block
({ LibPutDisp: () => task }) satisfies Tasks;
// @ts-expect-error too many parameters
({ LibWait: (_time: number, _unit: number) => task }) satisfies Tasks;

// Groups
join({ free }, { malloc });
// @ts-expect-error defined twice
join({ free }, { malloc }, { free });
// @ts-expect-error defined twice, once within a joined group
join(libcCalls(board), { free });
override(libcCalls(board), { free });
// @ts-expect-error nothing to override
override({ malloc }, { free });

// Devices
const base = { ...CONSOLE, name: "console" } as const;
defineDevice({ ...base, attach: () => join({ free }, renamed("m", { alloc: malloc }, "")) });
// @ts-expect-error no header declares it
defineDevice({ ...base, attach: () => join({ free }, renamed("x", { alloc: malloc }, "")) });
defineDevice({ ...base, attach: () => wrapEach({ malloc }, () => () => 0) });
// @ts-expect-error the wrapper loses the result
defineDevice({ ...base, attach: () => wrapEach({ malloc }, () => () => {}) });
defineDevice({ ...base, attach: (own: Board<CommonHeaders>) => libcCalls(own) });
// @ts-expect-error another device's headers
defineDevice({ ...base, attach: (own: Board<PvHeaders>) => libcCalls(own) });

// Structs
const dirent = common.declarations.struct("dirent");
// @ts-expect-error no such struct
common.declarations.struct("direntry");
board.declarations.struct("TCHTBL");
// @ts-expect-error one device's struct, in shared code
common.declarations.struct("TCHTBL");
dirent.get(0, "d_ino");
// @ts-expect-error no such member
dirent.get(0, "d_inode");
// @ts-expect-error an array
dirent.get(0, "d_name");
dirent.addressOf(0, "d_name");
// @ts-expect-error no such member
dirent.addressOf(0, "d_path");
dirent.set(0, { d_ino: 1 });
// @ts-expect-error an array
dirent.set(0, { d_name: 1 });
const stray = { d_ino: 1, d_inode: 1 };
// @ts-expect-error no such member, though not in a literal
dirent.initialise(0, stray);
dirent.setMember(0, "d_ino", 1);
// @ts-expect-error an array
dirent.setMember(0, "d_name", 1);

// Constants
common.declarations.constant("EINVAL");
// @ts-expect-error no such constant
common.declarations.constant("EINVALID");
// @ts-expect-error this board relies on no header
plain.declarations.constant("EINVAL");
// @ts-expect-error not known until run time
common.declarations.constant(text);
board.declarations.constant(`OBJ_LPSW_${side}`);
// @ts-expect-error there is ACT_DOWN, but no ACT_UP
board.declarations.constant(`ACT_${side}`);
common.declarations.constants("O_", ["CREAT", "EXCL"]);
// @ts-expect-error no such constant
common.declarations.constants("O_", ["CREAT", "EXCLUSIVE"]);
// @ts-expect-error no such prefix
common.declarations.constants("OPEN_", ["CREAT"]);
