#include "cli/process/gzip.h"

#include <string.h>
#include <strings.h>
#include <unistd.h>

#include <zlib.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

static bool ends_in(const char *name, const char *wanted)
{
    const char *ending = strrchr(name, '.');
    return ending != NULL && strcasecmp(ending, wanted) == 0;
}

size_t wgf_without_gzip_ending(const char *name)
{
    return strlen(name) - (ends_in(name, ".gz") ? strlen(".gz") : ends_in(name, ".svgz"));
}

wgf_status cli_refuse_other_packing(const char *name, wgf_context *ctx)
{
    static const char *const endings[] = {".bz2", ".xz", ".zst", ".zip", ".bgz", ".7z"};
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        if (ends_in(name, endings[i])) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "%s would not be a %s file; end its name in .gz, or pipe the output to "
                            "that compressor",
                            wgf_excerpt_of(name).text, endings[i]);
        }
    }
    return WGF_OK;
}

bool cli_gzip(FILE *packed, FILE *plain)
{
    if (fseek(plain, 0, SEEK_SET) != 0 || ferror(plain)) {
        return false;
    }
    /* zlib closes the descriptor that it is given. */
    gzFile out = gzdopen(dup(fileno(packed)), "wb");
    if (out == NULL) {
        return false;
    }
    char block[BUFSIZ];
    bool written = true;
    for (size_t size = 0; written && (size = fread(block, 1, sizeof block, plain)) > 0;) {
        written = gzwrite(out, block, (unsigned)size) > 0;
    }
    return gzclose(out) == Z_OK && written && !ferror(plain);
}
