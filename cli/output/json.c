#include "cli/output/json.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    REPLACEMENT_CHARACTER = 0xFFFD
};

static void write_quoted(wgf_output *out, const char *text)
{
    static const char special[] = "\"\\\b\f\n\r\t";
    wgf_output_putc(out, '"');
    while (*text != '\0') {
        const char *plain = text;
        while ((uint8_t)*text >= ' ' && *text != '"' && *text != '\\') {
            text++;
        }
        wgf_output_append(out, plain, text - plain);
        if (*text != '\0') {
            const char *found = strchr(special, *text);
            wgf_output_printf(out, found != NULL ? "\\%c" : "\\u%04X",
                              found != NULL ? "\"\\bfnrt"[found - special] : *text);
            text++;
        }
    }
    wgf_output_putc(out, '"');
}

static void start_line(wgf_output *out)
{
    wgf_output_putc(out, '\n');
    for (int level = 0; level < out->json.depth; level++) {
        wgf_output_append(out, "  ", 2);
    }
}

/* Writes what stands before a value: a comma, a line break and its key, as far as they are due. */
static void start_item(wgf_output *out, const char *key)
{
    wgf_json_cursor *at = &out->json;
    bool has_own_line = at->depth > 0 && at->depth <= at->line_depth;
    if (!at->is_first) {
        wgf_output_append(out, ", ", has_own_line ? 1 : 2);
    }
    if (has_own_line) {
        start_line(out);
    }
    if (key != NULL) {
        write_quoted(out, key);
        wgf_output_append(out, ": ", 2);
    }
    at->is_first = false;
}

void wgf_json_begin(wgf_output *out, wgf_json_layout layout)
{
    out->json = (wgf_json_cursor){.line_depth = (int)layout, .is_first = true};
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
}

void wgf_json_open(wgf_output *out, const char *key, wgf_event_kind kind)
{
    wgf_json_cursor *at = &out->json;
    if (out->as_values) {
        wgf_output_event(out, (wgf_event){.kind = kind, .key = key, .text = ""});
    } else {
        start_item(out, key);
        wgf_output_putc(out, kind == WGF_EVENT_LIST ? '[' : '{');
    }
    at->lists = 2 * at->lists + (kind == WGF_EVENT_LIST);
    at->depth++;
    at->is_first = true;
}

void wgf_json_rows(wgf_output *out, const char *key)
{
    out->json.line_depth = WGF_JSON_LINE_PER_ROW;
    wgf_json_open(out, key, WGF_EVENT_LIST);
}

void wgf_json_close(wgf_output *out)
{
    wgf_json_cursor *at = &out->json;
    bool has_own_line =
        at->depth <= at->line_depth && (!at->is_first || at->line_depth == WGF_JSON_LINE_PER_ROW);
    at->depth--;
    at->is_first = false;
    if (out->as_values) {
        wgf_output_event(out, (wgf_event){.kind = WGF_EVENT_END, .text = ""});
        return;
    }
    if (has_own_line) {
        start_line(out);
    }
    wgf_output_putc(out, (at->lists & 1) != 0 ? ']' : '}');
    at->lists >>= 1;
    wgf_output_append(out, "\n", at->depth == 0);
}

void wgf_json_end(wgf_output *out)
{
    while (out->json.depth > 0) {
        wgf_json_close(out);
    }
}

static bool is_ascii(const char *text)
{
    while (*text != '\0' && (uint8_t)*text < 0x80) {
        text++;
    }
    return *text == '\0';
}

void wgf_json_scalar(wgf_output *out, wgf_event value)
{
    if (value.text == NULL) {
        value = (wgf_event){.kind = WGF_EVENT_NULL, .key = value.key, .text = "null"};
    }
    char *mended = NULL;
    if (value.kind == WGF_EVENT_STRING && !is_ascii(value.text)) {
        value.text = mended = wgf_valid_utf8(value.text);
    }
    if (out->as_values) {
        wgf_output_event(out, value);
    } else {
        bool is_string = value.kind == WGF_EVENT_STRING || value.kind == WGF_EVENT_EXACT;
        start_item(out, value.key);
        (is_string ? write_quoted : wgf_output_puts)(out, value.text);
    }
    wgf_free(mended);
}

void wgf_json_string(wgf_output *out, const char *key, const char *text)
{
    wgf_json_scalar(out, (wgf_event){WGF_EVENT_STRING, key, .text = text});
}

void wgf_json_take(wgf_output *out, const char *key, wgf_event_kind kind, char *text)
{
    wgf_json_scalar(out, (wgf_event){kind, key, .text = text});
    wgf_free(text);
}

void wgf_json_natural(wgf_output *out, const char *key, slong number)
{
    char room[WGF_NATURAL_ROOM];
    const char *text = number >= 0 ? wgf_natural_text(room, number) : NULL;
    wgf_json_scalar(out, (wgf_event){WGF_EVENT_NUMBER, key, .text = text});
}

void wgf_json_boolean(wgf_output *out, const char *key, bool truth)
{
    wgf_json_scalar(out, (wgf_event){WGF_EVENT_BOOLEAN, key, .text = truth ? "true" : "false"});
}

char *wgf_valid_utf8(const char *text)
{
    wgf_buffer mended = {0};
    while (*text != '\0') {
        uint32_t code = REPLACEMENT_CHARACTER;
        int size = wgf_utf8_decode(&code, text);
        wgf_buffer_put_code(&mended, code);
        text += FLINT_MAX(size, 1);
    }
    return wgf_buffer_release(&mended);
}
