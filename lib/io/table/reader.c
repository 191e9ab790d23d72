#include "lib/io/table/reader.h"

#include <strings.h>

enum {
    BYTES_FOR_A_LINE = 64,    /* what a format's parser may keep beside the text */
    LINES_BETWEEN_POLLS = 256 /* in a pass that does little with each */
};

static bool is_blank_or_comment(const wgf_reader *in, slong index)
{
    const char *content = wgf_reader_content(in, index);
    const char *line = wgf_reader_line(in, index);
    line += strspn(line, " \t\"");
    /* A table whose first column is empty has a second semicolon right after a cell. */
    return *content == '\0' || wgf_is_hash_comment(content) ||
           (*line == ';' && line[1 + strcspn(line + 1, " \t;")] != ';');
}

static wgf_status add_line(wgf_reader *in, const char *line)
{
    /* A cell of two bytes becomes a number of sixteen, in an array that grows. */
    double bytes = 32 * ((double)in->bytes.length + (double)strlen(line)) +
                   BYTES_FOR_A_LINE * (double)in->count;
    wgf_status status =
        wgf_check(in->ctx, WGF_LIMIT_MEMORY, bytes, "a file of patterns or frequencies",
                  "check that it is the right file");
    if (status != WGF_OK) {
        return status;
    }
    bool names_separator = in->count == 0 && wgf_starts_with(line, "sep=") && strlen(line) == 5 &&
                           strchr(",;\t", line[4]) != NULL;
    WGF_RESERVE(slong, in->starts, in->capacity, in->count + 1);
    in->starts[in->count++] = in->bytes.length;
    wgf_buffer_puts(&in->bytes, names_separator ? "" : line);
    wgf_buffer_putc(&in->bytes, '\0');
    in->decimal_commas |= *line != '>' && *line != '#' && wgf_shows_decimal_comma(line);
    return WGF_OK;
}

/* Tools write such reports beside their text, and a failed download leaves a web page. */
static wgf_status refuse_markup(const wgf_reader *in, const char *example)
{
    static const char *const starts[] = {"<?xml", "<!doctype", "<html", "{\"", "[{"};
    slong first = wgf_reader_next(in, WGF_NONE);
    const char *line = wgf_reader_content(in, first);
    bool markup = strcmp(line, "{") == 0 || strcmp(line, "[") == 0;
    for (slong i = 0; i < WGF_LENGTH(starts); i++) {
        markup |= strncasecmp(line, starts[i], strlen(starts[i])) == 0;
    }
    if (markup) {
        return wgf_reader_fail(
            in, first, "this is XML, HTML or JSON" WGF_REMEDY "give the plain text, such as %s",
            example);
    }
    return WGF_OK;
}

wgf_status wgf_reader_load(wgf_reader *in, const char *path, const char *example)
{
    wgf_stream *stream = NULL;
    wgf_status status = wgf_stream_open(&stream, path, in->ctx);
    if (status != WGF_OK) {
        return status;
    }
    in->name = wgf_copy_text(stream->name);
    char *line = NULL;
    while (status == WGF_OK && (status = wgf_stream_line(&line, stream, in->ctx)) == WGF_OK &&
           line != NULL) {
        status = wgf_stream_locate(stream, add_line(in, line), in->ctx);
    }
    wgf_stream_free(stream);
    in->next = WGF_NEW(slong, in->count);
    for (slong i = in->count - 1; i >= 0 && status == WGF_OK; i--) {
        in->next[i] = is_blank_or_comment(in, i) ? wgf_reader_next(in, i) : i;
        status = i % LINES_BETWEEN_POLLS == 0 ? wgf_poll(in->ctx) : WGF_OK;
    }
    return status == WGF_OK ? refuse_markup(in, example) : status;
}

void wgf_reader_clear(wgf_reader *in)
{
    wgf_free(in->name);
    wgf_free(in->starts);
    wgf_free(in->next);
    wgf_buffer_clear(&in->bytes);
    wgf_fields_clear(&in->cells);
}

const char *wgf_reader_line(const wgf_reader *in, slong index)
{
    return index < in->count ? in->bytes.bytes + in->starts[index] : "";
}

const char *wgf_reader_content(const wgf_reader *in, slong index)
{
    const char *line = wgf_reader_line(in, index);
    return line + strspn(line, " \t\",;");
}

bool wgf_reader_at_header(const wgf_reader *in, slong index)
{
    return *wgf_reader_content(in, index) == '>';
}

slong wgf_reader_next(const wgf_reader *in, slong index)
{
    return index + 1 < in->count ? in->next[index + 1] : in->count;
}

bool wgf_reader_any_line(wgf_reader *in, bool (*test)(wgf_reader *in, slong index))
{
    for (slong i = 0;
         i < in->count && (i % LINES_BETWEEN_POLLS != 0 || wgf_poll(in->ctx) == WGF_OK); i++) {
        if (test(in, i)) {
            return true;
        }
    }
    return false;
}

const char *wgf_reader_split(wgf_reader *in, slong index, const char *also)
{
    wgf_fields_tokenise(&in->cells, wgf_reader_line(in, index), also);
    return wgf_reader_cell(in, 0);
}

void wgf_reader_split_header(wgf_reader *in, slong index)
{
    const char *line = wgf_reader_line(in, index);
    if (strchr(line, '"') != NULL || strpbrk(line, " \t") == NULL) {
        wgf_reader_split(in, index, "");
    } else {
        wgf_fields_split(&in->cells, wgf_reader_content(in, index), ' ');
    }
}

wgf_status wgf_reader_locate(const wgf_reader *in, slong index, wgf_status status)
{
    if (status != WGF_OK && status != WGF_CANCELLED) {
        wgf_locate(in->ctx, "%s, line %ld", in->name, FLINT_MIN(index + 1, in->count));
    }
    return status;
}

void wgf_reader_note(const wgf_reader *in, slong index, const char *format, ...)
{
    wgf_buffer remark = {0};
    va_list arguments;
    va_start(arguments, format);
    wgf_buffer_vprintf(&remark, format, arguments);
    va_end(arguments);
    wgf_note(in->ctx, "%s, line %ld: %s", in->name, index + 1, remark.bytes);
    wgf_buffer_clear(&remark);
}

void wgf_reader_note_title(const wgf_reader *in, slong index)
{
    wgf_reader_note(in, index, "'%s' is skipped as a title",
                    wgf_excerpt_of(wgf_reader_content(in, index)).text);
}

bool wgf_reader_has_letter(const wgf_reader *in, char c)
{
    return in->alphabet != NULL && wgf_alphabet_find(in->alphabet, (uint8_t)c) != WGF_NONE;
}

bool wgf_reader_is_biological(const wgf_reader *in)
{
    return in->alphabet != NULL && in->alphabet->kind != WGF_ALPHABET_PLAIN;
}

bool wgf_reader_is_nucleic(const wgf_reader *in)
{
    return in->alphabet != NULL && wgf_alphabet_is_nucleic(in->alphabet);
}
