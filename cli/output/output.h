/* The results of a command on their way to a sink. Writers return nothing: like a stream of stdio,
 * an output remembers its first failure, which the command then ends with. Once that is
 * WGF_CANCELLED the sink gets nothing more, so that no value that was cut short reaches it. */
#ifndef WGF_CLI_OUTPUT_OUTPUT_H
#define WGF_CLI_OUTPUT_OUTPUT_H

#include "cli/output/sink.h"
#include "lib/base/buffer.h"

enum {
    WGF_NATURAL_ROOM = 24
};

/* Where the next value goes in a JSON document; see json.h. */
typedef struct {
    int depth;      /* the number of open objects and lists */
    unsigned lists; /* a bit for each, the innermost lowest, which is set for a list */
    int line_depth; /* each item that lies at most this deep starts a line */
    bool is_first;  /* the innermost has no item yet */
} wgf_json_cursor;

typedef struct {
    wgf_sink *sink; /* or NULL to keep everything in `pending` */
    void *data;
    bool as_values;     /* whether JSON goes to the sink as events, and not as bytes */
    bool holds_lines;   /* whether whole lines also wait until there is a block of them */
    wgf_buffer pending; /* bytes, or else packed events, that the sink has not had */
    wgf_json_cursor json;
    wgf_context *ctx;
    wgf_status status;
} wgf_output;

/* Writes `length` bytes. As a rule the sink has each line as soon as it is whole. */
void wgf_output_append(wgf_output *out, const char *bytes, slong length);

/* Writes a string. */
void wgf_output_puts(wgf_output *out, const char *text);

/* Writes a string, or nothing for NULL, and frees it. */
void wgf_output_take(wgf_output *out, char *text);

/* Writes a byte. */
void wgf_output_putc(wgf_output *out, char byte);

/* Writes as printf does. */
WGF_PRINTF(2, 3) void wgf_output_printf(wgf_output *out, const char *format, ...);

/* Puts a number that is not negative at the end of `room`, and returns its first digit. This is
 * several times quicker than printf, which matters in a million rows. */
const char *wgf_natural_text(char room[static WGF_NATURAL_ROOM], slong number);

/* Sends an event, whose length is set here. */
void wgf_output_event(wgf_output *out, wgf_event event);

/* Polls the context, and returns whether writing should go on. Every long loop asks. */
bool wgf_output_poll(wgf_output *out);

/* Sends what is pending, frees the output and returns its status. It polls last of all, so results
 * that cancelling has cut short never pass for whole. */
wgf_status wgf_output_close(wgf_output *out);

/* Writes one row, on any thread. */
typedef void wgf_row_writer(wgf_output *out, const void *data, slong row);

/* Writes rows 0 to count - 1 in order. Turning numbers into decimals often takes longer than
 * finding them, so the threads share that work, in tasks of `rows_per_task` rows. */
void wgf_output_rows(wgf_output *out, wgf_row_writer *write, const void *data, slong count,
                     slong rows_per_task);

#endif
