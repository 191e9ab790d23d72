#include "cli/process/outfile.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <zlib.h>

#include "cli/options/call.h"
#include "lib/base/memory.h"

enum {
    MOST_LINKS = 40
};

/* The temporary files that a signal must remove. */
static char *volatile unfinished[4];

static void replace_unfinished(const char *old, char *new)
{
    for (slong i = 0; i < WGF_LENGTH(unfinished); i++) {
        if (unfinished[i] == old) {
            unfinished[i] = new;
            return;
        }
    }
}

void cli_outfile_abandon_all(void)
{
    for (slong i = 0; i < WGF_LENGTH(unfinished); i++) {
        if (unfinished[i] != NULL) {
            unlink(unfinished[i]);
        }
    }
}

static wgf_status fail_to_write(const cli_outfile *file, wgf_context *ctx)
{
    return wgf_fail(ctx, WGF_FAILED, "cannot write %s: %s", file->name,
                    errno != 0 ? strerror(errno) : "the write failed");
}

static slong folder_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash != NULL ? slash + 1 - path : 0;
}

/* Writing through a link must replace the file that it names, even one yet to be made. */
static char *follow_links(const char *path)
{
    wgf_buffer target = {0};
    wgf_buffer_puts(&target, path);
    char next[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t length = readlink(target.bytes, next, sizeof next);
        if (length <= 0) {
            break;
        }
        wgf_buffer_truncate(&target, next[0] == '/' ? 0 : folder_length(target.bytes));
        wgf_buffer_append(&target, next, length);
    }
    return wgf_buffer_release(&target);
}

static mode_t default_mode(void)
{
    mode_t mask = umask(0);
    umask(mask);
    return 0666 & ~mask;
}

static void open_beside(cli_outfile *file, mode_t mode)
{
    file->target = follow_links(file->name);
    wgf_buffer temporary = {0};
    wgf_buffer_append(&temporary, file->target, folder_length(file->target));
    wgf_buffer_puts(&temporary, ".wordgf-XXXXXX");
    file->temporary = wgf_buffer_release(&temporary);
    int descriptor = mkstemp(file->temporary);
    if (descriptor >= 0) {
        replace_unfinished(NULL, file->temporary);
        fchmod(descriptor, mode);
        file->stream = fdopen(descriptor, "w");
    }
}

static void forget(cli_outfile *file)
{
    replace_unfinished(file->temporary, NULL);
    wgf_free(file->temporary);
    wgf_free(file->target);
    *file = (cli_outfile){0};
}

/* True of /dev/stdout also when the shell has pointed it at a regular file. */
static bool is_standard_output(const struct stat *old)
{
    struct stat output;
    return fstat(STDOUT_FILENO, &output) == 0 && output.st_dev == old->st_dev &&
           output.st_ino == old->st_ino;
}

/* Refuses a name that promises another compression than gzip. */
static wgf_status check_ending(const char *name, wgf_context *ctx)
{
    static const char *const endings[] = {".bz2", ".xz", ".zst", ".zip", ".bgz", ".7z"};
    for (slong i = 0; i < WGF_LENGTH(endings); i++) {
        if (wgf_has_ending(name, strlen(name), endings[i])) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "%s would not be a %s file" WGF_REMEDY
                            "end its name in .gz, or pipe the output to that compressor",
                            wgf_excerpt_of(name).text, endings[i]);
        }
    }
    return WGF_OK;
}

static wgf_status open_aside(cli_outfile *file, wgf_context *ctx)
{
    FILE *aside = tmpfile();
    if (aside == NULL) {
        return cli_outfile_close(file, fail_to_write(file, ctx), ctx);
    }
    file->packed = file->stream;
    file->stream = aside;
    return WGF_OK;
}

wgf_status cli_outfile_open(cli_outfile *file, const char *path, wgf_context *ctx)
{
    struct stat old;
    bool exists = path != NULL && stat(path, &old) == 0;
    if (path == NULL || strcmp(path, "-") == 0 || (exists && is_standard_output(&old))) {
        *file = (cli_outfile){.stream = stdout, .name = "standard output"};
        return WGF_OK;
    }
    *file = (cli_outfile){.name = path};
    if (check_ending(path, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    if (exists && !S_ISREG(old.st_mode)) {
        file->stream = fopen(path, "w");
    } else if (!exists || access(path, W_OK) == 0) {
        open_beside(file, exists ? old.st_mode & 0777 : default_mode());
    }
    if (file->stream == NULL) {
        wgf_status status = fail_to_write(file, ctx);
        forget(file);
        return status;
    }
    return path[wgf_without_gzip_ending(path)] != '\0' ? open_aside(file, ctx) : WGF_OK;
}

/* Writes all that is in `plain` to `packed`. On failure errno may say why. */
static bool gzip(FILE *packed, FILE *plain)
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

wgf_status cli_outfile_close(cli_outfile *file, wgf_status status, wgf_context *ctx)
{
    if (file->packed != NULL) {
        if (status == WGF_OK && !gzip(file->packed, file->stream)) {
            status = fail_to_write(file, ctx);
        }
        fclose(file->stream);
        file->stream = file->packed;
    }
    bool written = fflush(file->stream) == 0 && !ferror(file->stream);
    if (file->temporary != NULL && status == WGF_OK) {
        written = written && fsync(fileno(file->stream)) == 0;
    }
    if (file->stream != stdout) {
        written = fclose(file->stream) == 0 && written;
    }
    if (file->temporary != NULL && status == WGF_OK) {
        written = written && rename(file->temporary, file->target) == 0;
    }
    /* A reader that closed its pipe has had all that it wants. */
    if (status == WGF_OK && !written && errno != EPIPE) {
        status = fail_to_write(file, ctx);
    }
    if (file->temporary != NULL && status != WGF_OK) {
        unlink(file->temporary);
    }
    forget(file);
    return status;
}
