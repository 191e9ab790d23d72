#include "lib/io/input.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#define ZLIB_CONST
#include <zlib.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

enum {
    STORED_BLOCK = 1 << 16,
    WAIT_MILLISECONDS = 50,
    GZIP_WINDOW = 16 + MAX_WBITS
};

struct wgf_input {
    char *name;
    FILE *file; /* NULL for memory */
    const char *memory;
    slong size;  /* in bytes as they are stored, or -1 if that is unknown */
    slong taken; /* of those */
    bool started;
    bool drained;
    bool gzip;
    bool is_bgzip; /* which marks its end with an empty member */
    bool in_member;
    z_stream stream; /* its input fields also serve files that are not compressed */
    unsigned char stored[STORED_BLOCK];
};

/* Not an excerpt, which would keep the folders of a long path and lose the file. */
static char *printable_name(const char *path)
{
    char *name = wgf_copy_text(path);
    for (char *byte = name; *byte != '\0'; byte++) {
        if ((unsigned char)*byte < ' ' || *byte == 0x7F) {
            *byte = '?';
        }
    }
    return name;
}

static wgf_status fail_to_read(const char *name, int error, wgf_context *ctx)
{
    char reason[128] = "unknown error";
    strerror_r(error, reason, sizeof reason);
    return wgf_fail(ctx, WGF_FAILED, "cannot read %s: %s", name, reason);
}

wgf_input *wgf_input_of_memory(const char *bytes, size_t length, const char *name)
{
    wgf_input *input = WGF_NEW(wgf_input, 1);
    input->name = printable_name(name);
    input->memory = bytes;
    input->size = (slong)length;
    return input;
}

/* fopen would wait for the writer of a named pipe, where nothing could cancel it. */
static FILE *open_at_once(const char *path)
{
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) {
        return NULL;
    }
    fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);
    return fdopen(descriptor, "rb");
}

wgf_status wgf_input_open(wgf_input **input, const char *path, wgf_context *ctx)
{
    const wgf_memory_input *given = wgf_context_find_input(ctx, path);
    if (given != NULL) {
        *input = wgf_input_of_memory(given->bytes, given->length, path);
        return WGF_OK;
    }
    bool standard = strcmp(path, "-") == 0;
    if (standard && !wgf_context_take_standard_input(ctx)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "standard input is named twice, but can be read once" WGF_REMEDY
                        "put one of the inputs in a file");
    }
    wgf_input *made = wgf_input_of_memory(NULL, 0, standard ? "standard input" : path);
    made->file = standard ? stdin : open_at_once(path);
    if (made->file == NULL) {
        wgf_status status = fail_to_read(made->name, errno, ctx);
        wgf_input_free(made);
        return status;
    }
    struct stat facts;
    bool sized = fstat(fileno(made->file), &facts) == 0 && S_ISREG(facts.st_mode);
    made->size = sized ? (slong)facts.st_size : -1;
    *input = made;
    return WGF_OK;
}

void wgf_input_free(wgf_input *input)
{
    if (input == NULL) {
        return;
    }
    if (input->gzip) {
        inflateEnd(&input->stream);
    }
    if (input->file != NULL && input->file != stdin) {
        fclose(input->file);
    }
    wgf_free(input->name);
    wgf_free(input);
}

const char *wgf_input_name(const wgf_input *input)
{
    return input->name;
}

double wgf_input_share(const wgf_input *input)
{
    return input->size > 0 ? FLINT_MIN(1, (double)input->taken / (double)input->size) : -1;
}

/* Waits for a pipe or terminal, and lowers `*wanted` to what it holds, so that fread will not wait.
 * Reading stays with stdio, since the caller may have left bytes in the buffer of stdin. */
static wgf_status await_bytes(slong *wanted, FILE *file, wgf_context *ctx)
{
    struct pollfd source = {.fd = fileno(file), .events = POLLIN};
    wgf_status status = WGF_OK;
    for (int ready = 0; status == WGF_OK && (ready == 0 || (ready < 0 && errno == EINTR));) {
        status = wgf_poll(ctx);
        ready = status == WGF_OK && source.fd >= 0 ? poll(&source, 1, WAIT_MILLISECONDS) : 1;
    }
    int held = 0;
    if (ioctl(source.fd, FIONREAD, &held) == 0 && held > 0) {
        *wanted = FLINT_MIN(*wanted, held);
    }
    return status;
}

/* Fills the stored block, or less of it at the end of the file. */
static wgf_status read_block(slong *length, wgf_input *input, wgf_context *ctx)
{
    while (*length < STORED_BLOCK && !feof(input->file)) {
        slong wanted = STORED_BLOCK - *length;
        if (input->size < 0 && await_bytes(&wanted, input->file, ctx) != WGF_OK) {
            return WGF_CANCELLED;
        }
        *length += (slong)fread(input->stored + *length, 1, (size_t)wanted, input->file);
        if (ferror(input->file)) {
            return fail_to_read(input->name, errno, ctx);
        }
    }
    return WGF_OK;
}

/* Takes the next stored block if the last is used up. So none is left only at the end. */
static wgf_status fetch(wgf_input *input, wgf_context *ctx)
{
    if (input->stream.avail_in > 0 || input->drained) {
        return WGF_OK;
    }
    slong length = 0;
    if (input->file != NULL) {
        wgf_status status = read_block(&length, input, ctx);
        if (status != WGF_OK) {
            return status;
        }
    } else if (input->taken < input->size) {
        length = FLINT_MIN(input->size - input->taken, STORED_BLOCK);
        memcpy(input->stored, input->memory + input->taken, (size_t)length);
    }
    input->drained = length < STORED_BLOCK;
    input->taken += length;
    input->stream.next_in = input->stored;
    input->stream.avail_in = (uInt)length;
    return wgf_poll(ctx);
}

static bool stored_at(const wgf_input *input, size_t offset, const char *mark)
{
    size_t length = strlen(mark);
    return input->stream.avail_in >= offset + length &&
           memcmp(input->stored + offset, mark, length) == 0;
}

static wgf_status refuse_other_format(const wgf_input *input, wgf_context *ctx)
{
    static const struct {
        size_t offset;
        const char *mark;
        const char *kind;
    } formats[] = {
        {4, "1AY&SY", "compressed with bzip2" WGF_REMEDY "unpack it, or use gzip"},
        {0, "\xFD\x37zXZ", "compressed with xz" WGF_REMEDY "unpack it, or use gzip"},
        {0, "\x28\xB5\x2F\xFD", "compressed with zstd" WGF_REMEDY "unpack it, or use gzip"},
        {0, "PK\x03\x04", "a zip archive or a workbook" WGF_REMEDY "unpack it, or save it as CSV"},
        {0, "\xD0\xCF\x11\xE0", "a workbook or document" WGF_REMEDY "save it as CSV or plain text"},
        {0, "{\\rtf1", "rich text" WGF_REMEDY "save it as plain text"},
    };
    for (slong i = 0; i < WGF_LENGTH(formats); i++) {
        if (stored_at(input, formats[i].offset, formats[i].mark)) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s is %s", input->name, formats[i].kind);
        }
    }
    return WGF_OK;
}

static voidpf allocate_for_zlib(voidpf unused, uInt count, uInt size)
{
    (void)unused;
    return wgf_allocate(count, size);
}

static void free_for_zlib(voidpf unused, voidpf pointer)
{
    (void)unused;
    wgf_free(pointer);
}

static wgf_status start(wgf_input *input, wgf_context *ctx)
{
    input->started = true;
    wgf_status status = fetch(input, ctx);
    if (status != WGF_OK || !stored_at(input, 0, "\x1F\x8B")) {
        return status == WGF_OK ? refuse_other_format(input, ctx) : status;
    }
    input->stream.zalloc = allocate_for_zlib;
    input->stream.zfree = free_for_zlib;
    if (inflateInit2(&input->stream, GZIP_WINDOW) != Z_OK) {
        return wgf_fail(ctx, WGF_FAILED, "cannot read %s: zlib does not start", input->name);
    }
    input->gzip = true;
    input->in_member = true;
    input->is_bgzip = stored_at(input, 3, "\x04") && stored_at(input, 12, "BC\x02");
    return WGF_OK;
}

static wgf_status check_gzip_end(const wgf_input *input, wgf_context *ctx)
{
    if (input->in_member || (input->is_bgzip && input->stream.total_out > 0)) {
        return wgf_fail(ctx, WGF_FAILED,
                        "cannot read %s: the gzip data is truncated" WGF_REMEDY
                        "get the whole file again",
                        input->name);
    }
    return WGF_OK;
}

static wgf_status inflate_stored(wgf_input *input, wgf_context *ctx)
{
    z_stream *stream = &input->stream;
    if (!input->in_member && *stream->next_in == 0) {
        /* Tapes and some archivers pad with zeros. */
        stream->next_in++;
        stream->avail_in--;
        return WGF_OK;
    }
    if (!input->in_member) {
        inflateReset(stream);
    }
    int outcome = inflate(stream, Z_NO_FLUSH);
    if (outcome != Z_OK && outcome != Z_STREAM_END) {
        return wgf_fail(ctx, WGF_FAILED,
                        "cannot read %s: the gzip data is corrupt (%s)" WGF_REMEDY
                        "get the file again",
                        input->name, stream->msg != NULL ? stream->msg : "no reason given");
    }
    input->in_member = outcome == Z_OK;
    return WGF_OK;
}

static void copy_stored(z_stream *stream)
{
    uInt length = FLINT_MIN(stream->avail_in, stream->avail_out);
    memcpy(stream->next_out, stream->next_in, length);
    stream->next_in += length;
    stream->avail_in -= length;
    stream->next_out += length;
    stream->avail_out -= length;
}

wgf_status wgf_input_read(char *block, slong *length, slong room, wgf_input *input,
                          wgf_context *ctx)
{
    z_stream *stream = &input->stream;
    wgf_status status = input->started ? WGF_OK : start(input, ctx);
    stream->next_out = (Bytef *)block;
    slong filled = 0;
    while (status == WGF_OK && filled < room) {
        stream->avail_out = (uInt)FLINT_MIN(room - filled, INT32_MAX);
        status = fetch(input, ctx);
        if (status == WGF_OK && stream->avail_in == 0) {
            status = check_gzip_end(input, ctx);
            break;
        }
        if (status == WGF_OK && input->gzip) {
            status = inflate_stored(input, ctx);
        } else if (status == WGF_OK) {
            copy_stored(stream);
        }
        filled = (char *)stream->next_out - block;
    }
    if (status == WGF_OK) {
        *length = filled;
    }
    return status;
}
