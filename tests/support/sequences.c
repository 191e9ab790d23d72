#include "tests/support/sequences.h"

#include <stdlib.h>
#include <unistd.h>

#include "lib/buffer.h"
#include "tests/support/testing.h"

wgf_status open_sequences(wgf_sequences **sequences, const char *content, const char *format,
                          wgf_context *ctx)
{
    const char *folder = getenv("TMPDIR");
    wgf_buffer path = {0};
    wgf_buffer_printf(&path, "%s/wordgf-XXXXXX", folder != NULL ? folder : "/tmp");
    int descriptor = mkstemp(path.bytes);
    assert_true(descriptor >= 0);
    FILE *file = fdopen(descriptor, "w");
    assert_true(fputs(content, file) >= 0);
    assert_int_equal(fclose(file), 0);
    const char *name = path.bytes;
    wgf_status status = wgf_sequences_open(sequences, &name, 1, format, ctx);
    unlink(name);
    wgf_buffer_clear(&path);
    return status;
}
