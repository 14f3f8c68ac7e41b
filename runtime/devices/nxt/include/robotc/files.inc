/* A size may be a `short` or, since `int` grew to 32 bits, a `long`. */
#pragma once

inline void OpenRead(TFileHandle &handle, TFileIOResult &result, const char *name, short &size)
{
    result = __nxt_open_read(&handle, name, &size);
}

inline void OpenRead(TFileHandle &handle, TFileIOResult &result, const char *name, long &size)
{
    short narrow;
    OpenRead(handle, result, name, narrow);
    size = narrow;
}

inline void OpenWrite(TFileHandle &handle, TFileIOResult &result, const char *name, long size)
{
    result = __nxt_open_write(&handle, name, size);
}

/* The manual puts the size before the name, and the compiler's own header after it. */
inline void OpenRead(TFileHandle &handle, TFileIOResult &result, short &size, const char *name)
{
    OpenRead(handle, result, name, size);
}

inline void OpenRead(TFileHandle &handle, TFileIOResult &result, long &size, const char *name)
{
    OpenRead(handle, result, name, size);
}

inline void OpenWrite(TFileHandle &handle, TFileIOResult &result, long size, const char *name)
{
    OpenWrite(handle, result, name, size);
}

inline void Close(TFileHandle handle, TFileIOResult &result) { result = __nxt_close(handle); }
inline void CloseAllHandles(TFileIOResult &result) { result = __nxt_close_all(); }
inline void Delete(const char *name, TFileIOResult &result) { result = __nxt_delete(name); }
inline void Rename(const char *newName, TFileIOResult &result, const char *oldName) { result = __nxt_rename(oldName, newName); }

inline void ReadByte(TFileHandle handle, TFileIOResult &result, byte &value) { result = __nxt_read(handle, &value, 1); }
inline void ReadShort(TFileHandle handle, TFileIOResult &result, short &value) { result = __nxt_read(handle, &value, 2); }
inline void ReadLong(TFileHandle handle, TFileIOResult &result, long &value) { result = __nxt_read(handle, &value, 4); }
inline void ReadFloat(TFileHandle handle, TFileIOResult &result, float &value) { result = __nxt_read(handle, &value, 4); }

inline void ReadShort(TFileHandle handle, TFileIOResult &result, long &value)
{
    short narrow;
    ReadShort(handle, result, narrow);
    value = narrow;
}

inline void WriteByte(TFileHandle handle, TFileIOResult &result, byte value) { result = __nxt_write(handle, &value, 1); }
inline void WriteShort(TFileHandle handle, TFileIOResult &result, short value) { result = __nxt_write(handle, &value, 2); }
inline void WriteLong(TFileHandle handle, TFileIOResult &result, long value) { result = __nxt_write(handle, &value, 4); }
inline void WriteFloat(TFileHandle handle, TFileIOResult &result, float value) { result = __nxt_write(handle, &value, 4); }
inline void WriteString(TFileHandle handle, TFileIOResult &result, const char *text) { result = __nxt_write_text(handle, text, true); }
inline void WriteText(TFileHandle handle, TFileIOResult &result, const char *text) { result = __nxt_write_text(handle, text, false); }

inline void FindFirstFile(TFileHandle &handle, TFileIOResult &result, const char *pattern, string &name, short &size)
{
    result = __nxt_find_first(&handle, pattern, name, &size);
}

inline void FindFirstFile(TFileHandle &handle, TFileIOResult &result, const char *pattern, string &name, long &size)
{
    short narrow;
    FindFirstFile(handle, result, pattern, name, narrow);
    size = narrow;
}

inline void FindNextFile(TFileHandle handle, TFileIOResult &result, string &name, short &size)
{
    result = __nxt_find_next(handle, name, &size);
}

inline void FindNextFile(TFileHandle handle, TFileIOResult &result, string &name, long &size)
{
    short narrow;
    FindNextFile(handle, result, name, narrow);
    size = narrow;
}
