#include "lib/io/text/stream.h"

#include "lib/base/memory.h"

wgf_status wgf_stream_open(wgf_stream **stream, const char *path, wgf_context *ctx)
{
    wgf_input *input = NULL;
    wgf_status status = wgf_input_open(&input, path, ctx);
    if (status == WGF_OK) {
        *stream = WGF_NEW(wgf_stream, 1);
        (*stream)->input = input;
        (*stream)->name = wgf_input_name(input);
    }
    return status;
}

void wgf_stream_free(wgf_stream *stream)
{
    if (stream != NULL) {
        wgf_input_free(stream->input);
        wgf_buffer_clear(&stream->line);
        wgf_free(stream);
    }
}

wgf_status wgf_stream_locate(const wgf_stream *stream, wgf_status status, wgf_context *ctx)
{
    if (status != WGF_OK && status != WGF_CANCELLED) {
        wgf_locate(ctx, "%s, line %ld", stream->name, stream->line_number);
    }
    return status;
}

static wgf_status decode_block(wgf_stream *stream, wgf_context *ctx)
{
    slong room = WGF_STREAM_BLOCK - stream->raw_length;
    slong length = 0;
    wgf_status status =
        wgf_input_read(stream->raw + stream->raw_length, &length, room, stream->input, ctx);
    if (status != WGF_OK) {
        return status;
    }
    stream->input_ended = length < room;
    length += stream->raw_length;
    stream->raw[length] = '\0';
    if (stream->decoder.unit == 0) {
        stream->decoder = wgf_decoder_for(stream->raw, length);
    }
    bool noted = stream->decoder.saw_code_page;
    slong used = wgf_decode(stream->clean, &stream->clean_end, &stream->decoder, stream->raw,
                            length, stream->input_ended);
    stream->clean_start = 0;
    stream->raw_length = length - used;
    memmove(stream->raw, stream->raw + used, (size_t)stream->raw_length);
    if (stream->decoder.saw_code_page && !noted) {
        wgf_note(ctx, "%s is not UTF-8, and is read as Windows-1252", stream->name);
    }
    return wgf_poll(ctx);
}

wgf_status wgf_stream_piece(wgf_piece *piece, wgf_stream *stream, wgf_context *ctx)
{
    while (stream->clean_start == stream->clean_end) {
        /* A fault is reported once the text before it has been read, so that it has its line. */
        if (stream->decoder.fault != NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s, line %ld: %s", stream->name,
                            stream->line_number + !stream->in_line, stream->decoder.fault);
        }
        if (stream->input_ended) {
            break;
        }
        wgf_status status = decode_block(stream, ctx);
        if (status != WGF_OK) {
            return status;
        }
    }
    const char *start = stream->clean + stream->clean_start;
    slong left = stream->clean_end - stream->clean_start;
    if (left == 0 && !stream->in_line) {
        *piece = (wgf_piece){0};
        return WGF_OK;
    }
    const char *end = memchr(start, '\n', (size_t)left);
    *piece = (wgf_piece){.bytes = start,
                         .length = end != NULL ? end - start : left,
                         .starts_line = !stream->in_line,
                         .ends_line = end != NULL || left == 0};
    stream->line_number += piece->starts_line;
    stream->in_line = !piece->ends_line;
    stream->clean_start += piece->length + (end != NULL);
    return WGF_OK;
}

wgf_status wgf_stream_line(char **line, wgf_stream *stream, wgf_context *ctx)
{
    wgf_piece piece = {0};
    wgf_buffer_truncate(&stream->line, 0);
    do {
        wgf_status status = wgf_stream_piece(&piece, stream, ctx);
        if (status != WGF_OK) {
            return status;
        }
        if (piece.bytes == NULL) {
            *line = NULL;
            return WGF_OK;
        }
        /* The buffer grows by half, and callers keep a copy. */
        double bytes = 3 * (double)(stream->line.length + piece.length);
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the line", NULL);
        if (status != WGF_OK) {
            return wgf_stream_locate(stream, status, ctx);
        }
        wgf_buffer_append(&stream->line, piece.bytes, piece.length);
    } while (!piece.ends_line);
    *line = stream->line.bytes;
    return WGF_OK;
}
