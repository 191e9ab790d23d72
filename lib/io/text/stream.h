/* A file as lines of clean UTF-8, in constant memory.
 *
 * UTF-16 and UTF-32 are known by their byte-order mark, and UTF-16 also by its zero bytes. From
 * the first byte that is not UTF-8, a file is read as Windows-1252, with a note. LF, CRLF and CR
 * end a line, and so does the end of the file. Characters of no width are dropped, and Unicode's
 * other spaces, such as the non-breaking one, become plain spaces. A zero byte is WGF_BAD_INPUT. */
#ifndef WGF_LIB_IO_TEXT_STREAM_H
#define WGF_LIB_IO_TEXT_STREAM_H

#include "lib/base/ascii.h"
#include "lib/base/buffer.h"
#include "lib/io/input.h"
#include "lib/io/text/decoder.h"

enum {
    WGF_STREAM_BLOCK = 1 << 16
};

/* Callers may look at the first three fields. */
typedef struct {
    wgf_input *input;
    const char *name;    /* of the input, for messages */
    slong line_number;   /* from 1, of the line that was read last */
    wgf_decoder decoder; /* its unit is 0 until the first block */
    bool input_ended;
    bool in_line;
    wgf_buffer line;
    slong raw_length;  /* bytes that wait to be decoded */
    slong clean_start; /* the decoded bytes that have not been handed out */
    slong clean_end;
    char raw[WGF_STREAM_BLOCK + 1];
    char clean[WGF_DECODER_GROWTH * WGF_STREAM_BLOCK];
} wgf_stream;

/* Opens a path as wgf_input_open does. */
wgf_status wgf_stream_open(wgf_stream **stream, const char *path, wgf_context *ctx);

/* Closes the stream; accepts NULL. */
void wgf_stream_free(wgf_stream *stream);

/* Whole characters of one line, without its end and not terminated. Only the last piece of a line
 * may be empty, and every line has a last piece. */
typedef struct {
    const char *bytes; /* NULL at the end of the file */
    slong length;
    bool starts_line;
    bool ends_line;
} wgf_piece;

/* The next piece, valid until the next read. This polls once for each block of the file. */
wgf_status wgf_stream_piece(wgf_piece *piece, wgf_stream *stream, wgf_context *ctx);

/* The next line, or the rest of the present one, or NULL at the end of the file. It is terminated,
 * may be changed, and is valid until the next read. Its size is held to the memory limit. */
wgf_status wgf_stream_line(char **line, wgf_stream *stream, wgf_context *ctx);

/* Returns `status`, having put the file and the last line before the message of a failure. The
 * reads above do this themselves. */
wgf_status wgf_stream_locate(const wgf_stream *stream, wgf_status status, wgf_context *ctx);

#endif
