/* The operating system's file calls. Paths are 16-bit strings such as u"\\\\fls0\\save.dat". */
#ifndef GINT_BFILE
#define GINT_BFILE

#include <gint/defs/types.h>

__BEGIN_DECLS

#define BFile_File 1
#define BFile_Folder 5

#define BFile_ReadOnly 0x01
#define BFile_WriteOnly 0x02
#define BFile_ReadWrite 0x03
#define BFile_Share 0x80
#define BFile_ReadShare 0x81
#define BFile_ReadWriteShare 0x83

#define BFile_EntryNotFound -1
#define BFile_IllegalParam -2
#define BFile_IllegalPath -3
#define BFile_DeviceFull -4
#define BFile_IllegalDevice -5
#define BFile_IllegalFilesystem -6
#define BFile_IllegalSystem -7
#define BFile_AccessDenied -8
#define BFile_AlreadyLocked -9
#define BFile_IllegalTaskID -10
#define BFile_PermissionError -11
#define BFile_EntryFull -12
#define BFile_AlreadyExists -13
#define BFile_ReadOnlyFile -14
#define BFile_IllegalFilter -15
#define BFile_EnumerateEnd -16
#define BFile_DeviceChanged -17
#define BFile_IllegalSeekPos -19
#define BFile_IllegalBlockFile -20
#define BFile_NotMountDevice -23
#define BFile_NotUnmountDevice -24
#define BFile_CannotLockSystem -25
#define BFile_RecordNotFound -26
#define BFile_NoAlarmSupport -28
#define BFile_CannotAddAlarm -29
#define BFile_FileFindUsed -30
#define BFile_DeviceError -31
#define BFile_SystemNotLocked -32
#define BFile_DeviceNotFound -33
#define BFile_FileTypeMismatch -34
#define BFile_NotEmpty -35
#define BFile_BrokenSystemData -36
#define BFile_MediaNotReady -37
#define BFile_TooManyAlarms -38
#define BFile_SameAlarmExists -39
#define BFile_AccessSwapArea -40
#define BFile_MultimediaCard -41
#define BFile_CopyProtection -42
#define BFile_IllegalFileData -43

#define BFile_Type_Directory 0x00
#define BFile_Type_File 0x01
#define BFile_Type_Addin 0x02
#define BFile_Type_Eact 0x03
#define BFile_Type_Language 0x04
#define BFile_Type_Bitmap 0x05
#define BFile_Type_MainMem 0x06
#define BFile_Type_Temp 0x07
#define BFile_Type_Dot 0x08
#define BFile_Type_DotDot 0x09
#define BFile_Type_Volume 0x0a
#define BFile_Type_Archived 0x41

struct BFile_FileInfo {
    uint16_t index, type;
    uint32_t file_size, data_size, property;
    void *address;
};

int BFile_Create(uint16_t const *path, int type, int *size);
int BFile_Remove(uint16_t const *path);
int BFile_Rename(uint16_t const *from, uint16_t const *to);
int BFile_Open(uint16_t const *path, int mode);
int BFile_Close(int handle);
int BFile_Size(int handle);
int BFile_Write(int handle, void const *data, int size);
/* Reads at the offset, or at the current position if that is -1. */
int BFile_Read(int handle, void *data, int size, int offset);
int BFile_Seek(int handle, int offset);
int BFile_GetPos(int handle);
int BFile_FindFirst(uint16_t const *pattern, int *search, uint16_t *name, struct BFile_FileInfo *info);
int BFile_FindNext(int search, uint16_t *name, struct BFile_FileInfo *info);
int BFile_FindClose(int search);
int BFile_Ext_Stat(uint16_t const *path, int *type, int *size);

__END_DECLS

#endif
