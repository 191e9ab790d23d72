#include "cli/gzip.h"

#include <string.h>
#include <unistd.h>

#include <zlib.h>

size_t cli_without_gzip_ending(const char *name)
{
    const char *ending = strrchr(name, '.');
    return ending != NULL && strcmp(ending, ".gz") == 0 ? (size_t)(ending - name) : strlen(name);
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
