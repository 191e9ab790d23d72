#include "lib/io/table/reader.h"

#include <string.h>
#include <strings.h>

#include "lib/base/memory.h"
#include "lib/io/table/cells.h"

enum {
    BYTES_FOR_A_LINE = 64 /* what a reader may keep beside the text */
};

bool wgf_starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static void add_line(wgf_document *document, const char *line)
{
    bool names_separator = document->count == 0 && wgf_starts_with(line, "sep=") &&
                           strlen(line) == 5 && strchr(",;\t", line[4]) != NULL;
    WGF_RESERVE(slong, document->starts, document->capacity, document->count + 1);
    document->starts[document->count++] = document->bytes.length;
    wgf_buffer_puts(&document->bytes, names_separator ? "" : line);
    wgf_buffer_putc(&document->bytes, '\0');
    document->decimal_commas |= *line != '>' && *line != '#' && wgf_shows_decimal_comma(line);
}

/* Tools write such reports beside their text, and a failed download leaves a web page. */
static wgf_status refuse_markup(const wgf_document *document, const char *example, wgf_context *ctx)
{
    static const char *const starts[] = {"<?xml", "<!doctype", "<html", "{\"", "[{"};
    slong first = wgf_document_skip(document, 0);
    const char *line = wgf_document_content(document, first);
    bool markup = strcmp(line, "{") == 0 || strcmp(line, "[") == 0;
    for (slong i = 0; i < WGF_LENGTH(starts); i++) {
        markup |= strncasecmp(line, starts[i], strlen(starts[i])) == 0;
    }
    if (markup) {
        wgf_set_message(ctx, "this is XML, HTML or JSON; give the plain text, such as %s", example);
    }
    return wgf_document_blame(document, first, markup ? WGF_BAD_INPUT : WGF_OK, ctx);
}

wgf_status wgf_document_read(wgf_document *document, wgf_stream *text, const char *example,
                             wgf_context *ctx)
{
    document->name = wgf_input_name(wgf_stream_input(text));
    for (;;) {
        char *line = NULL;
        wgf_status status = wgf_stream_line(&line, text, ctx);
        if (status != WGF_OK || line == NULL) {
            return status == WGF_OK ? refuse_markup(document, example, ctx) : status;
        }
        /* A cell of two bytes becomes a number of sixteen, in an array that grows. */
        double bytes = 32 * ((double)document->bytes.length + (double)strlen(line)) +
                       BYTES_FOR_A_LINE * (double)document->count;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "a file of patterns or frequencies",
                           "check that it is the right file");
        if (status != WGF_OK) {
            return wgf_stream_locate(text, status, ctx);
        }
        add_line(document, line);
    }
}

void wgf_document_clear(wgf_document *document)
{
    wgf_free(document->starts);
    wgf_buffer_clear(&document->bytes);
    *document = (wgf_document){0};
}

const char *wgf_document_line(const wgf_document *document, slong index)
{
    return index < document->count ? document->bytes.bytes + document->starts[index] : "";
}

const char *wgf_document_content(const wgf_document *document, slong index)
{
    const char *line = wgf_document_line(document, index);
    return line + strspn(line, " \t\",;");
}

bool wgf_is_hash_comment(const char *text)
{
    if (*text != '#') {
        return false;
    }
    size_t code = strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    bool is_error = code >= 3 && (text[1 + code] == '!' || text[1 + code] == '?');
    return !is_error && !wgf_starts_with(text, "#N/A");
}

static bool is_semicolon_comment(const char *line)
{
    line += strspn(line, " \t\"");
    /* A table whose first column is empty has a second semicolon right after a cell. */
    return *line == ';' && line[1 + strcspn(line + 1, " \t;")] != ';';
}

slong wgf_document_skip(const wgf_document *document, slong index)
{
    for (; index < document->count; index++) {
        const char *content = wgf_document_content(document, index);
        if (*content != '\0' && !wgf_is_hash_comment(content) &&
            !is_semicolon_comment(wgf_document_line(document, index))) {
            return index;
        }
    }
    return document->count;
}

wgf_status wgf_document_blame(const wgf_document *document, slong index, wgf_status status,
                              wgf_context *ctx)
{
    if (status != WGF_OK) {
        wgf_locate(ctx, "%s, line %ld", document->name, FLINT_MIN(index + 1, document->count));
    }
    return status;
}
