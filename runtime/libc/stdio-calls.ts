import { TextBuffer } from "../../vm/text-buffer.ts";
import type { Board } from "../board.ts";
import { join, renamed, type Syscalls } from "../handlers.ts";
import type { CommonHeaders } from "../headers.generated.ts";
import type { Path } from "../storage/store.ts";
import type { Descriptors } from "./descriptors.ts";
import type { Errno } from "./errno.ts";
import { type Conversions, Formatter } from "./format.ts";
import { EOF, StringSource, UNLIMITED } from "./number-parsing.ts";
import { Scanner } from "./scan.ts";
import { parseMode, Stream } from "./stream.ts";
import type { StreamTable } from "./stream-table.ts";

const NEWLINE = 0x0a;

export function stdioCalls(
  board: Board<CommonHeaders>,
  streams: StreamTable,
  descriptors: Descriptors,
  errno: Errno,
  conversions?: Conversions,
) {
  return join(
    formattedCalls(board, streams, conversions),
    transferCalls(board, streams),
    openingCalls(board, streams, descriptors, errno),
  );
}

/** A `va_list` is the address of the remaining arguments, so each call is also its own `v` form. */
function formattedCalls(board: Board<CommonHeaders>, streams: StreamTable, conversions?: Conversions) {
  const { memory } = board;
  const formatter = new Formatter(board, conversions);
  const scanner = new Scanner(board);
  const calls = {
    fprintf(file: number, format: number, values: number): number {
      const text = formatter.text(format, values);
      return streams.get(file).print(text) ? text.length : EOF;
    },
    snprintf(buffer: number, size: number, format: number, values: number): number {
      const text = formatter.format(format, values);
      const { length } = text;
      if (size === 0) return length;
      if (length >= size) text.length = size - 1;
      text.addByte(0);
      memory.writeText(buffer, text);
      return length;
    },
    printf: (format: number, values: number): number => calls.fprintf(streams.stdout, format, values),
    sprintf: (buffer: number, format: number, values: number): number =>
      calls.snprintf(buffer, UNLIMITED, format, values),
    fscanf: (file: number, format: number, targets: number): number => scanner.scan(streams.get(file), format, targets),
    scanf: (format: number, targets: number): number => calls.fscanf(streams.stdin, format, targets),
    sscanf: (text: number, format: number, targets: number): number =>
      scanner.scan(new StringSource(memory, text), format, targets),
  } satisfies Syscalls<CommonHeaders>;
  return join(calls, renamed("v", calls, ""));
}

function transferCalls({ memory, declarations }: Board<CommonHeaders>, streams: StreamTable) {
  const line = new TextBuffer();
  const fputc = (character: number, file: number): number =>
    streams.get(file).print(String.fromCharCode(character & 0xff)) ? character & 0xff : EOF;
  const put = (text: string, file: number): number => (streams.get(file).print(text) ? text.length : EOF);
  return {
    fputc,
    putchar: (character: number): number => fputc(character, streams.stdout),
    fputs: (text: number, file: number): number => put(memory.readString(text), file),
    puts: (text: number): number => put(`${memory.readString(text)}\n`, streams.stdout),
    fwrite(buffer: number, size: number, count: number, file: number): number {
      if (size * count === 0) return 0;
      return Math.floor(streams.get(file).write(memory.readBytes(buffer, size * count)) / size);
    },

    fgetc: (file: number): number => streams.get(file).get(),
    getchar: (): number => streams.get(streams.stdin).get(),
    ungetc(character: number, file: number): number {
      if (character === EOF) return EOF;
      streams.get(file).unget(character & 0xff);
      return character & 0xff;
    },
    fgets(buffer: number, size: number, file: number): number {
      const stream = streams.get(file);
      for (line.length = 0; line.length < size - 1; ) {
        const byte = stream.get();
        if (byte !== EOF) line.addByte(byte);
        if (byte === EOF || byte === NEWLINE) break;
      }
      if (line.length === 0 && size !== 1) return 0;
      line.addByte(0);
      memory.writeText(buffer, line);
      return buffer;
    },
    fread(buffer: number, size: number, count: number, file: number): number {
      const stream = streams.get(file);
      let done = 0;
      while (done < size * count) {
        const bytes = stream.read(size * count - done);
        if (bytes.length === 0) break;
        memory.writeBytes(buffer + done, bytes);
        done += bytes.length;
      }
      return done && Math.floor(done / size);
    },

    fseek: (file: number, offset: number, whence: number): number => (streams.get(file).seek(offset, whence) ? 0 : -1),
    ftell: (file: number): number => streams.get(file).tell(),
    feof: (file: number): boolean => streams.get(file).atEnd,
    ferror: (file: number): boolean => streams.get(file).failed,
    fileno: (file: number): number => streams.get(file).descriptor,
    clearerr(file: number): void {
      const stream = streams.get(file);
      stream.atEnd = false;
      stream.failed = false;
    },
    // Nothing is ever buffered, so these two have only their arguments to check.
    fflush(file: number): number {
      if (file !== 0) streams.get(file);
      return 0;
    },
    setvbuf(file: number, _buffer: number, mode: number): number {
      streams.get(file);
      return Object.values(declarations.constants("_IO", ["FBF", "LBF", "NBF"])).includes(mode) ? 0 : -1;
    },
  } satisfies Syscalls<CommonHeaders>;
}

function openingCalls(board: Board<CommonHeaders>, streams: StreamTable, descriptors: Descriptors, errno: Errno) {
  const { memory } = board;
  const { volume } = descriptors;
  const open = (path: () => Path, modeText: number, file?: number): number => {
    const mode = parseMode(memory.readString(modeText));
    if (!mode) return errno.fail("EINVAL", 0);
    return errno.attempt(0, () => streams.put(new Stream(descriptors, errno, descriptors.open(path(), mode)), file));
  };
  const close = (stream: Stream): number =>
    errno.attempt(EOF, () => {
      descriptors.close(stream.descriptor);
      stream.afterClose?.();
      return 0;
    });

  let temporaryCount = 0;
  const temporaryName = (): string => {
    const name = `tmp${temporaryCount++}.tmp`;
    return volume.store.stat([name]) ? temporaryName() : name;
  };
  board.onEnd(() => {
    for (const stream of streams.all()) if (stream.afterClose) close(stream);
  });

  return {
    fopen: (path: number, mode: number): number => open(() => descriptors.path(path), mode),
    freopen(path: number, mode: number, file: number): number {
      // Without a path only the mode would change, and text and binary streams are the same here.
      if (path === 0) return file;
      close(streams.take(file));
      return open(() => descriptors.path(path), mode, file);
    },
    fdopen(descriptor: number, mode: number): number {
      if (!parseMode(memory.readString(mode))) return errno.fail("EINVAL", 0);
      if (!descriptors.isOpen(descriptor)) return errno.fail("EBADF", 0);
      return streams.put(new Stream(descriptors, errno, descriptor));
    },
    fclose(file: number): number {
      if (!streams.isClosed(file)) return close(streams.take(file));
      board.warn("a stream is closed twice");
      return errno.fail("EBADF", EOF);
    },
    tmpfile: (): number =>
      errno.attempt(0, () => {
        const path = [temporaryName()];
        const descriptor = descriptors.open(path, { read: true, write: true, create: true });
        return streams.put(new Stream(descriptors, errno, descriptor, () => volume.remove(path)));
      }),
    __temporary_name: (name: number): void => memory.writeString(name, `/${temporaryName()}`),
  } satisfies Syscalls<CommonHeaders>;
}
