#include "lib/io/table/fields.h"

#include <string.h>

#include "lib/base/memory.h"

void wgf_fields_clear(wgf_fields *fields)
{
    wgf_free(fields->starts);
    wgf_buffer_clear(&fields->bytes);
    *fields = (wgf_fields){0};
}

const char *wgf_field(const wgf_fields *fields, slong index)
{
    return index < fields->count ? fields->bytes.bytes + fields->starts[index] : "";
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool cuts(char c, char separator)
{
    return separator == ' ' ? is_blank(c) : c == separator;
}

static const char *skip_padding(const char *text, char separator)
{
    while (is_blank(*text) && (separator == ' ' || *text != separator)) {
        text++;
    }
    return text;
}

static const char *copy_quoted(wgf_fields *fields, const char *text)
{
    while (fields->open && *text != '\0') {
        size_t plain = strcspn(text, "\"");
        wgf_buffer_append(&fields->bytes, text, (slong)plain);
        text += plain;
        if (text[0] == '"' && text[1] == '"') {
            wgf_buffer_putc(&fields->bytes, '"');
            text += 2;
        } else if (text[0] == '"') {
            fields->open = false;
            text++;
        }
    }
    return text;
}

/* The depth of brackets after `c`. */
static slong nest(slong depth, char c)
{
    return depth + (c == '(' || c == '[' || c == '{') -
           (depth > 0 && (c == ')' || c == ']' || c == '}'));
}

static const char *end_of_bare(const char *text, char separator, bool nests)
{
    /* A tab is never part of a motif, so it also cuts after a bracket that a name left open. */
    slong depth = 0;
    for (; *text != '\0' && !(cuts(*text, separator) && (depth == 0 || *text == '\t')); text++) {
        if (nests && text[0] == '\\' && text[1] != '\0') {
            text++;
        } else if (nests) {
            depth = nest(depth, *text);
        }
    }
    return text;
}

static void end_field(wgf_fields *fields)
{
    slong *start = &fields->starts[fields->count - 1];
    wgf_buffer_putc(&fields->bytes, '\0');
    *start = wgf_trim(fields->bytes.bytes + *start) - fields->bytes.bytes;
}

static const char *start_field(wgf_fields *fields, const char *text)
{
    WGF_RESERVE(slong, fields->starts, fields->capacity, fields->count + 1);
    fields->starts[fields->count++] = fields->bytes.length;
    fields->open = *text == '"';
    return text + fields->open;
}

/* Cuts a line, whose start belongs to the last field if that is open. */
static void cut(wgf_fields *fields, const char *text, char separator)
{
    for (;;) {
        if (!fields->open) {
            text = skip_padding(text, separator);
            if (*text == '\0' && separator == ' ') {
                return;
            }
            text = start_field(fields, text);
        }
        text = copy_quoted(fields, text);
        if (fields->open) {
            wgf_buffer_append(&fields->bytes, "", 0);
            return;
        }
        const char *end = end_of_bare(text, separator, fields->nests);
        wgf_buffer_append(&fields->bytes, text, end - text);
        end_field(fields);
        if (*end == '\0') {
            return;
        }
        text = end + 1;
    }
}

void wgf_fields_split(wgf_fields *fields, const char *line, char separator)
{
    fields->count = 0;
    fields->open = false;
    wgf_buffer_truncate(&fields->bytes, 0);
    cut(fields, line, separator);
}

wgf_status wgf_fields_read(wgf_fields *fields, const char *line, char separator, wgf_stream *text,
                           wgf_context *ctx)
{
    slong first = wgf_stream_line_number(text);
    wgf_status status = WGF_OK;
    wgf_fields_split(fields, line, separator);
    while (status == WGF_OK && fields->open) {
        char *next = NULL;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 2 * (double)fields->bytes.length,
                           "a quoted field", NULL);
        if (status == WGF_OK) {
            status = wgf_stream_line(&next, text, ctx);
        }
        if (status == WGF_OK && next == NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "%s, line %ld: a quote is never closed; close it",
                            wgf_input_name(wgf_stream_input(text)), first);
        }
        if (status == WGF_OK) {
            wgf_buffer_putc(&fields->bytes, ' ');
            cut(fields, next, separator);
        }
    }
    return status;
}

bool wgf_has_separator(const char *line, char separator)
{
    bool quoted = false;
    slong depth = 0;
    for (line += strspn(line, " \t"); *line != '\0'; line++) {
        if (*line == '"') {
            quoted = !quoted;
        } else if (quoted) {
            continue;
        } else if (line[0] == '\\' && line[1] != '\0') {
            line++;
        } else if (cuts(*line, separator) && (depth == 0 || *line == '\t')) {
            return !is_blank(*line) || line[strspn(line, " \t")] != '\0';
        } else {
            depth = nest(depth, *line);
        }
    }
    return false;
}

char wgf_guess_separator(const char *line)
{
    for (const char *separator = "\t;,"; *separator != '\0'; separator++) {
        if (wgf_has_separator(line, *separator)) {
            return *separator;
        }
    }
    return ' ';
}
