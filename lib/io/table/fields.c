#include "lib/io/table/fields.h"

#include <strings.h>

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

slong wgf_fields_find(const wgf_fields *fields, slong first, const char *text)
{
    while (first < fields->count && strcasecmp(wgf_field(fields, first), text) != 0) {
        first++;
    }
    return first < fields->count ? first : WGF_NONE;
}

slong wgf_fields_width(const wgf_fields *fields)
{
    slong width = fields->count;
    while (width > 0 && *wgf_field(fields, width - 1) == '\0') {
        width--;
    }
    return width;
}

char *wgf_fields_join(const wgf_fields *fields, slong first, slong end)
{
    wgf_buffer joined = {0};
    for (slong i = first; i < FLINT_MIN(end, fields->count); i++) {
        wgf_buffer_puts(&joined, i > first ? " " : "");
        wgf_buffer_puts(&joined, wgf_field(fields, i));
    }
    return wgf_buffer_release(&joined);
}

void wgf_put_unpadded(wgf_buffer *out, const char *text, const char *end)
{
    for (; *text != '\0' && text != end; text++) {
        if (!wgf_is_blank(*text) && *text != '"') {
            wgf_buffer_putc(out, *text);
        }
    }
}

static bool separates(char c, char separator)
{
    return separator == ' ' ? wgf_is_blank(c) : c == separator;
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

static const char *end_of_unquoted(const char *text, char separator, bool nests)
{
    /* A tab is never part of a motif, so it separates even inside an unclosed bracket. */
    slong depth = 0;
    for (; *text != '\0' && !(separates(*text, separator) && (depth == 0 || *text == '\t'));
         text++) {
        if (nests && text[0] == '\\' && text[1] != '\0') {
            text++;
        } else if (nests) {
            depth = nest(depth, *text);
        }
    }
    return text;
}

/* Splits a line, whose start belongs to the last field if that is open. */
static void append_fields(wgf_fields *fields, const char *text, char separator)
{
    for (;;) {
        if (!fields->open) {
            while (*text == ' ' || (*text == '\t' && separator != '\t')) {
                text++;
            }
            if (*text == '\0' && separator == ' ') {
                return;
            }
            WGF_RESERVE(slong, fields->starts, fields->capacity, fields->count + 1);
            fields->starts[fields->count++] = fields->bytes.length;
            fields->open = *text == '"';
            text += fields->open;
        }
        text = copy_quoted(fields, text);
        if (fields->open) {
            wgf_buffer_append(&fields->bytes, "", 0);
            return;
        }
        const char *end = end_of_unquoted(text, separator, fields->nests);
        wgf_buffer_append(&fields->bytes, text, end - text);
        wgf_buffer_putc(&fields->bytes, '\0');
        slong *start = &fields->starts[fields->count - 1];
        *start = wgf_trim(fields->bytes.bytes + *start) - fields->bytes.bytes;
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
    append_fields(fields, line, separator);
}

wgf_status wgf_fields_read(wgf_fields *fields, const char *line, char separator, wgf_stream *stream,
                           wgf_context *ctx)
{
    slong first = stream->line_number;
    wgf_fields_split(fields, line, separator);
    while (fields->open) {
        char *next = NULL;
        wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 2 * (double)fields->bytes.length,
                                      "a quoted field", NULL);
        if (status != WGF_OK || (status = wgf_stream_line(&next, stream, ctx)) != WGF_OK) {
            return status;
        }
        if (next == NULL) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "%s, line %ld: a quote is never closed" WGF_REMEDY "close it",
                            stream->name, first);
        }
        wgf_buffer_putc(&fields->bytes, ' ');
        append_fields(fields, next, separator);
    }
    return WGF_OK;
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
        } else if (separates(*line, separator) && (depth == 0 || *line == '\t')) {
            return !wgf_is_blank(*line) || line[strspn(line, " \t")] != '\0';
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

bool wgf_is_hash_comment(const char *text)
{
    if (*text != '#') {
        return false;
    }
    size_t code = strspn(text + 1, WGF_UPPER_CASE "/0");
    bool is_error = code >= 3 && (text[1 + code] == '!' || text[1 + code] == '?');
    return !is_error && !wgf_starts_with(text, "#N/A");
}

/* Whether some two fields have only blanks or semicolons between them. */
static bool is_split_without_commas(const char *line)
{
    bool quoted = false;
    line += strspn(line, " \t");
    while (*line != '\0') {
        size_t gap = quoted ? 0 : strspn(line, " \t;,");
        if (gap > 0 && memchr(line, ',', gap) == NULL && line[gap] != '\0') {
            return true;
        }
        quoted ^= *line == '"';
        line += FLINT_MAX(gap, 1);
    }
    return false;
}

void wgf_fields_tokenise(wgf_fields *fields, const char *line, const char *also)
{
    char *copy = wgf_copy_text(line);
    for (char *hash = strchr(copy, '#'); hash != NULL; hash = strchr(hash + 1, '#')) {
        if (hash > copy && wgf_is_blank(hash[-1]) && wgf_is_hash_comment(hash)) {
            *hash = '\0';
            break;
        }
    }
    bool keeps_commas = is_split_without_commas(copy);
    bool quoted = false;
    for (char *c = copy; *c != '\0'; c++) {
        quoted ^= *c == '"';
        bool in_number =
            c > copy && wgf_is_digit(c[-1]) && wgf_is_digit(c[1]) && (keeps_commas || quoted);
        if (*c == '"' || *c == ';' || (*c == ',' && !in_number) || strchr(also, *c) != NULL) {
            *c = ' ';
        }
    }
    wgf_fields_split(fields, copy, ' ');
    wgf_free(copy);
}
