#include "cli/output/record.h"

static void put_scalar(wgf_buffer *text, const json_t *value)
{
    if (json_is_string(value)) {
        wgf_buffer_puts(text, json_string_value(value));
    } else if (json_is_integer(value)) {
        wgf_buffer_printf(text, "%lld", (long long)json_integer_value(value));
    } else if (json_is_boolean(value)) {
        wgf_buffer_puts(text, json_is_true(value) ? "true" : "false");
    }
}

static void put_value(wgf_buffer *text, const json_t *value)
{
    put_scalar(text, value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        wgf_buffer_puts(text, i > 0 ? " " : "");
        put_scalar(text, json_array_get(value, i));
    }
}

void wgf_record_cell(wgf_table *table, const json_t *value)
{
    wgf_buffer text = {0};
    put_value(&text, value);
    wgf_table_cell(table, "%s", wgf_buffer_text(&text));
    wgf_buffer_clear(&text);
}

static void write_line(FILE *out, const char *key, const json_t *value)
{
    wgf_buffer text = {0};
    for (; *key != '\0'; key++) {
        wgf_buffer_putc(&text, (char)(*key == '_' ? ' ' : *key));
    }
    wgf_buffer_puts(&text, ": ");
    slong start = text.length;
    if (json_is_boolean(value)) {
        wgf_buffer_puts(&text, json_is_true(value) ? "yes" : "no");
    } else {
        put_value(&text, value);
    }
    if (text.length == start) {
        wgf_buffer_puts(&text, json_is_null(value) ? "(none)" : "(empty)");
    }
    wgf_write_visible(out, wgf_buffer_text(&text));
    fputc('\n', out);
    wgf_buffer_clear(&text);
}

static void write_row(const wgf_call *call, json_t *record)
{
    const char *key = NULL;
    json_t *value = NULL;
    wgf_table table = {0};
    json_object_foreach(record, key, value)
    {
        wgf_table_column(&table, key, WGF_COLUMN_TEXT);
    }
    json_object_foreach(record, key, value)
    {
        wgf_record_cell(&table, value);
    }
    wgf_table_write(call->out, &table, call->format);
    wgf_table_clear(&table);
}

void wgf_write_record(const wgf_call *call, json_t *record)
{
    const char *key = NULL;
    json_t *value = NULL;
    if (call->format == WGF_FORMAT_JSON) {
        wgf_json_write(call->out, json_incref(record));
    } else if (call->format == WGF_FORMAT_TEXT) {
        json_object_foreach(record, key, value)
        {
            write_line(call->out, key, value);
        }
    } else {
        write_row(call, record);
    }
    json_decref(record);
}
