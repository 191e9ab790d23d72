#include "lib/io/text/stream.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "lib/io/text/decoder.h"

enum {
    RAW_BLOCK = 1 << 16
};

struct wgf_stream {
    wgf_input *input;
    wgf_decoder decoder; /* its unit is 0 until the first block */
    bool input_ended;
    bool in_line;
    slong line_number;
    wgf_buffer line;
    slong raw_length;
    slong clean_start;
    slong clean_end;
    char raw[RAW_BLOCK + 1];
    char clean[WGF_DECODER_GROWTH * RAW_BLOCK];
};

wgf_status wgf_stream_open(wgf_stream **text, const char *path, wgf_context *ctx)
{
    wgf_input *input = NULL;
    wgf_status status = wgf_input_open(&input, path, ctx);
    if (status == WGF_OK) {
        *text = wgf_stream_of_input(input);
    }
    return status;
}

wgf_stream *wgf_stream_of_input(wgf_input *input)
{
    wgf_stream *text = WGF_NEW(wgf_stream, 1);
    text->input = input;
    return text;
}

void wgf_stream_free(wgf_stream *text)
{
    if (text != NULL) {
        wgf_input_free(text->input);
        wgf_buffer_clear(&text->line);
        wgf_free(text);
    }
}

const wgf_input *wgf_stream_input(const wgf_stream *text)
{
    return text->input;
}

slong wgf_stream_line_number(const wgf_stream *text)
{
    return text->line_number;
}

wgf_status wgf_stream_locate(const wgf_stream *text, wgf_status status, wgf_context *ctx)
{
    if (status != WGF_OK) {
        wgf_locate(ctx, "%s, line %ld", wgf_input_name(text->input), text->line_number);
    }
    return status;
}

static wgf_status decode_block(wgf_stream *text, wgf_context *ctx)
{
    slong room = RAW_BLOCK - text->raw_length;
    slong length = 0;
    wgf_status status =
        wgf_input_read(text->raw + text->raw_length, &length, room, text->input, ctx);
    if (status != WGF_OK) {
        return status;
    }
    text->input_ended = length < room;
    length += text->raw_length;
    text->raw[length] = '\0';
    if (text->decoder.unit == 0) {
        text->decoder = wgf_decoder_for(text->raw, length);
    }
    bool noted = text->decoder.saw_code_page;
    slong used = wgf_decode(text->clean, &text->clean_end, &text->decoder, text->raw, length,
                            text->input_ended);
    text->clean_start = 0;
    text->raw_length = length - used;
    memmove(text->raw, text->raw + used, (size_t)text->raw_length);
    if (text->decoder.saw_code_page && !noted) {
        wgf_note(ctx, "%s is not UTF-8, and is read as Windows-1252", wgf_input_name(text->input));
    }
    return WGF_OK;
}

/* A fault is reported once the text before it has been read, so that it has its line. */
static wgf_status refill(wgf_stream *text, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    while (status == WGF_OK && text->clean_start == text->clean_end) {
        if (text->decoder.fault != NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s, line %ld: %s", wgf_input_name(text->input),
                            text->line_number + !text->in_line, text->decoder.fault);
        }
        if (text->input_ended) {
            break;
        }
        status = decode_block(text, ctx);
    }
    return status;
}

wgf_status wgf_stream_piece(wgf_piece *piece, wgf_stream *text, wgf_context *ctx)
{
    wgf_status status = refill(text, ctx);
    if (status != WGF_OK) {
        return status;
    }
    const char *start = text->clean + text->clean_start;
    slong left = text->clean_end - text->clean_start;
    if (left == 0 && !text->in_line) {
        *piece = (wgf_piece){0};
        return WGF_OK;
    }
    const char *end = memchr(start, '\n', (size_t)left);
    *piece = (wgf_piece){.bytes = start,
                         .length = end != NULL ? end - start : left,
                         .starts_line = !text->in_line,
                         .ends_line = end != NULL || left == 0};
    text->line_number += piece->starts_line;
    text->in_line = !piece->ends_line;
    text->clean_start += piece->length + (end != NULL);
    return WGF_OK;
}

wgf_status wgf_stream_line(char **line, wgf_stream *text, wgf_context *ctx)
{
    wgf_piece piece = {0};
    wgf_buffer_truncate(&text->line, 0);
    do {
        wgf_status status = wgf_stream_piece(&piece, text, ctx);
        if (status != WGF_OK) {
            return status;
        }
        if (piece.bytes == NULL) {
            *line = NULL;
            return WGF_OK;
        }
        /* The buffer grows by half, and callers keep a copy. */
        double bytes = 3 * (double)(text->line.length + piece.length);
        if (wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the line", NULL) != WGF_OK) {
            return wgf_stream_locate(text, WGF_PAST_LIMIT, ctx);
        }
        wgf_buffer_append(&text->line, piece.bytes, piece.length);
    } while (!piece.ends_line);
    *line = text->line.bytes;
    return WGF_OK;
}

char *wgf_trim(char *line)
{
    line += strspn(line, " \t");
    size_t length = strlen(line);
    while (length > 0 && (line[length - 1] == ' ' || line[length - 1] == '\t')) {
        length--;
    }
    line[length] = '\0';
    return line;
}
