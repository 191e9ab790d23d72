#include "tests/support/sequences.h"

#include "tests/support/reading.h"

wgf_status open_sequences(wgf_sequences **sequences, const char *content,
                          wgf_sequence_format format, wgf_context *ctx)
{
    char *path = temporary_file(content);
    const char *name = path;
    wgf_status status = wgf_sequences_open(sequences, &name, 1, format, ctx);
    remove_temporary(path);
    return status;
}
