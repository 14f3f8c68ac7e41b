#include <sdk/os/mcs.h>

enum MCS_Error MCS_GetVariable(const char *folder, const char *name, enum MCS_VariableType *type, char **storedName,
                               void **data, uint32_t *size)
{
    uint8_t byte;
    enum MCS_Error error = MCS_GetVariableU(folder, name, &byte, storedName, data, size);
    if (error == MCS_OK && type) *type = byte;
    return error;
}
