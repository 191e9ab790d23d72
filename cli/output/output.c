#include "cli/output/output.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/parallel.h"

enum {
    MOST_PENDING = 4096, /* bytes */
    TASKS_PER_ROUND = 64
};

static void send_bytes(const wgf_output *out, const char *bytes, slong length)
{
    if (length > 0 && out->status != WGF_CANCELLED) {
        wgf_event event = {.kind = WGF_EVENT_BYTES, .text = bytes, .length = (size_t)length};
        out->sink(out->data, &event);
    }
}

static bool is_due(const wgf_output *out, const char *bytes, slong length)
{
    return out->sink != NULL && length > 0 &&
           (length >= MOST_PENDING || (!out->holds_lines && bytes[length - 1] == '\n'));
}

static void flush(wgf_output *out)
{
    send_bytes(out, out->pending.bytes, out->pending.length);
    wgf_buffer_truncate(&out->pending, 0);
}

void wgf_output_append(wgf_output *out, const char *bytes, slong length)
{
    if (is_due(out, bytes, length) && (out->pending.length == 0 || length >= MOST_PENDING)) {
        flush(out);
        send_bytes(out, bytes, length);
        return;
    }
    wgf_buffer_append(&out->pending, bytes, length);
    if (is_due(out, out->pending.bytes, out->pending.length)) {
        flush(out);
    }
}

void wgf_output_puts(wgf_output *out, const char *text)
{
    wgf_output_append(out, text, (slong)strlen(text));
}

void wgf_output_take(wgf_output *out, char *text)
{
    wgf_output_puts(out, text != NULL ? text : "");
    wgf_free(text);
}

void wgf_output_putc(wgf_output *out, char byte)
{
    wgf_buffer *pending = &out->pending;
    if (pending->length + 1 < FLINT_MIN(pending->capacity, MOST_PENDING) &&
        !is_due(out, &byte, 1)) {
        pending->bytes[pending->length++] = byte;
        pending->bytes[pending->length] = '\0';
    } else {
        wgf_output_append(out, &byte, 1);
    }
}

void wgf_output_printf(wgf_output *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&out->pending, format, arguments);
    va_end(arguments);
    if (is_due(out, out->pending.bytes, out->pending.length)) {
        flush(out);
    }
}

const char *wgf_natural_text(char room[static WGF_NATURAL_ROOM], slong number)
{
    char *start = room + WGF_NATURAL_ROOM - 1;
    *start = '\0';
    do {
        *--start = (char)('0' + number % 10);
        number /= 10;
    } while (number > 0);
    return start;
}

/* An event that must wait is packed as its struct, its text and any key, both terminated. */
void wgf_output_event(wgf_output *out, wgf_event event)
{
    if (out->status == WGF_CANCELLED) {
        return;
    }
    event.length = strlen(event.text);
    if (out->sink != NULL) {
        out->sink(out->data, &event);
        return;
    }
    wgf_buffer_append(&out->pending, (const char *)&event, sizeof event);
    wgf_buffer_append(&out->pending, event.text, (slong)event.length + 1);
    if (event.key != NULL) {
        wgf_buffer_append(&out->pending, event.key, (slong)strlen(event.key) + 1);
    }
}

static void send_packed_events(wgf_output *out, const wgf_buffer *packed)
{
    for (slong place = 0; place < packed->length;) {
        wgf_event event;
        memcpy(&event, packed->bytes + place, sizeof event);
        event.text = packed->bytes + place + sizeof event;
        place += (slong)(sizeof event + event.length + 1);
        if (event.key != NULL) {
            event.key = packed->bytes + place;
            place += (slong)strlen(event.key) + 1;
        }
        wgf_output_event(out, event);
    }
}

bool wgf_output_poll(wgf_output *out)
{
    if (out->status == WGF_OK) {
        out->status = wgf_poll(out->ctx);
    }
    return out->status == WGF_OK;
}

wgf_status wgf_output_close(wgf_output *out)
{
    flush(out);
    wgf_buffer_clear(&out->pending);
    return out->status != WGF_OK ? out->status : wgf_poll(out->ctx);
}

/* The rows that the threads write before the sink has any of them. */
typedef struct {
    const wgf_output *out;
    wgf_row_writer *write;
    const void *data;
    slong first;
    slong count; /* of all rounds */
    slong rows_per_task;
    wgf_buffer written[TASKS_PER_ROUND];
} row_round;

static wgf_status write_some_rows(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    row_round *round = data;
    slong first = round->first + task * round->rows_per_task;
    slong end = FLINT_MIN(first + round->rows_per_task, round->count);
    wgf_output part = {.as_values = round->out->as_values,
                       .pending = round->written[task],
                       .json = round->out->json,
                       .ctx = ctx};
    part.json.is_first &= task == 0;
    for (slong row = first; row < end && wgf_output_poll(&part); row++) {
        round->write(&part, round->data, row);
    }
    round->written[task] = part.pending;
    return part.status;
}

void wgf_output_rows(wgf_output *out, wgf_row_writer *write, const void *data, slong count,
                     slong rows_per_task)
{
    row_round round = {out, write, data, .count = count, .rows_per_task = rows_per_task};
    for (; round.first < count && out->status == WGF_OK;
         round.first += TASKS_PER_ROUND * rows_per_task) {
        slong tasks = FLINT_MIN((count - round.first - 1) / rows_per_task + 1, TASKS_PER_ROUND);
        out->status = wgf_parallel(write_some_rows, &round, tasks, NULL, out->ctx);
        for (slong task = 0; task < tasks && wgf_output_poll(out); task++) {
            wgf_buffer *written = &round.written[task];
            if (out->as_values) {
                send_packed_events(out, written);
            } else {
                wgf_output_append(out, wgf_buffer_text(written), written->length);
            }
            wgf_buffer_truncate(written, 0);
        }
        out->json.is_first = false;
    }
    for (slong task = 0; task < TASKS_PER_ROUND; task++) {
        wgf_buffer_clear(&round.written[task]);
    }
}
